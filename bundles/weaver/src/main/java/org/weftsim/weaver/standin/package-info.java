/** What is copied into a model in place of the few classes of the JDK's that cannot be. */
@NullMarked
package org.weftsim.weaver.standin;

import org.jspecify.annotations.NullMarked;
