/** Times Weft and its peers in turns, since only ratios within one sitting are repeatable. */
@NullMarked
package org.weftsim.benchmark;

import org.jspecify.annotations.NullMarked;
