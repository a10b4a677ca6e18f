/**
 * One process among the ranks of a run: its gateway to the others during speculation, the leases on
 * their stocks, and the cut that all of them make together.
 */
@NullMarked
package org.weftsim.kernel.cluster;

import org.jspecify.annotations.NullMarked;
