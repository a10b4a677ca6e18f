/** Moves stocks and pending events into a save, and out of one. */
@NullMarked
package org.weftsim.kernel.save;

import org.jspecify.annotations.NullMarked;
