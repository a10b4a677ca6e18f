/** Ranks on MPI, and ranks that are simulated within one process. */
@NullMarked
package org.weftsim.mpi;

import org.jspecify.annotations.NullMarked;
