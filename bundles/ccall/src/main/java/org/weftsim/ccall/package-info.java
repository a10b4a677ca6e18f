/** Calls from events into C. */
@NullMarked
package org.weftsim.ccall;

import org.jspecify.annotations.NullMarked;
