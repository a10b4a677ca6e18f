/** What the kernel keeps for each LP, in its stock and beside it. */
@NullMarked
package org.weftsim.kernel.lp;

import org.jspecify.annotations.NullMarked;
