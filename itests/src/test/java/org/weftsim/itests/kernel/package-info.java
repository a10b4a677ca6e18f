/** Tests of the parallel engine with the bundled plugins, against the sequential one. */
@NullMarked
package org.weftsim.itests.kernel;

import org.jspecify.annotations.NullMarked;
