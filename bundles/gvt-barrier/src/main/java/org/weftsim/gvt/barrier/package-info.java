/** GVT with every worker held for the round. */
@NullMarked
package org.weftsim.gvt.barrier;

import org.jspecify.annotations.NullMarked;
