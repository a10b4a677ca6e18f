/** Gogo, with commands that start, steer and inspect runs. */
@NullMarked
package org.weftsim.shell;

import org.jspecify.annotations.NullMarked;
