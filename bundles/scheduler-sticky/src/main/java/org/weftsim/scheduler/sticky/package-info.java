/** Stays on an LP for several events, while its state is in the cache. */
@NullMarked
package org.weftsim.scheduler.sticky;

import org.jspecify.annotations.NullMarked;
