/** The engine as a service, and the loop that takes one run from build to report. */
@NullMarked
package org.weftsim.kernel.run;

import org.jspecify.annotations.NullMarked;
