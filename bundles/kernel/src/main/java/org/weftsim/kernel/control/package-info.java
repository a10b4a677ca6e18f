/** Chooses a run's mode at each cut. It sees only a clock and some counts. */
@NullMarked
package org.weftsim.kernel.control;

import org.jspecify.annotations.NullMarked;
