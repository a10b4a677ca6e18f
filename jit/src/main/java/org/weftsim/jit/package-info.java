/**
 * Wishes to the JIT, written beside the code. The JDK honours its own annotations for this only in
 * its own classes, so the build turns these into the flags of {@code conf/jit.options}.
 */
@NullMarked
package org.weftsim.jit;

import org.jspecify.annotations.NullMarked;
