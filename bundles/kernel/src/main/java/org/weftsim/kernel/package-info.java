/** The Time Warp engine as a service, and the life of one run from build to report. */
@NullMarked
package org.weftsim.kernel;

import org.jspecify.annotations.NullMarked;
