/** GVT across ranks, without stopping any of them. */
@NullMarked
package org.weftsim.gvt.mpi;

import org.jspecify.annotations.NullMarked;
