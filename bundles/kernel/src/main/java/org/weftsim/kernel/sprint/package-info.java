/**
 * Speculation on a whole stretch of a run at once: workers keep within a guessed lookahead of each
 * other, and no history of single events. If the guess fails, all go back to the cut.
 */
@NullMarked
package org.weftsim.kernel.sprint;

import org.jspecify.annotations.NullMarked;
