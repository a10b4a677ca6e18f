/** Starts Felix with a distribution's bundles, and hands it the command line. */
@NullMarked
package org.weftsim.launch;

import org.jspecify.annotations.NullMarked;
