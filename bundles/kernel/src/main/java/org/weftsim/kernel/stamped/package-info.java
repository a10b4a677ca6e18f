/**
 * Stamped windows, which need no lookahead. Workers run their events in nearly key order, and an
 * event locks each LP and variable that it touches and stamps it with its key. One that finds a
 * later stamp undoes just the events that have come too early, and goes on.
 */
@NullMarked
package org.weftsim.kernel.stamped;

import org.jspecify.annotations.NullMarked;
