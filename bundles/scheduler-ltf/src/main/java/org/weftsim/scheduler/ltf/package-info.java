/** Lowest timestamp first, with a bound on optimism that tunes itself. */
@NullMarked
package org.weftsim.scheduler.ltf;

import org.jspecify.annotations.NullMarked;
