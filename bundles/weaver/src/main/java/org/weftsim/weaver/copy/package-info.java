/**
 * Gives a model private copies of the JDK's and libraries' data structures, read from the running
 * JDK and the jars, so that they can be woven like its own classes.
 */
@NullMarked
package org.weftsim.weaver.copy;

import org.jspecify.annotations.NullMarked;
