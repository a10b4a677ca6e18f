/**
 * One worker's Time Warp: it runs events ahead, undoes those that were wrong, and commits the rest.
 * Groups, cross-state events and globals join in through the interfaces named {@code ...Hooks}.
 */
@NullMarked
package org.weftsim.kernel.timewarp;

import org.jspecify.annotations.NullMarked;
