/**
 * The reference for {@code org.weftsim.process}: the same API with a thread for each task, and no
 * weaving. Its name is as long as that package's, so a class file can be pointed here byte for
 * byte.
 */
package org.weftsim.threads;
