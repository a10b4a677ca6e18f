/** Replications and parameter sweeps. */
@NullMarked
package org.weftsim.experiment;

import org.jspecify.annotations.NullMarked;
