/** Carries out one run after another in a framework that outlives them. */
@NullMarked
package org.weftsim.command.run;

import org.jspecify.annotations.NullMarked;
