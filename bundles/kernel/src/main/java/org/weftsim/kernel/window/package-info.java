/**
 * Runs a whole window of virtual time at once: workers keep within a guessed lookahead of each
 * other, and keep no history of single events. If the guess fails, all go back to the cut.
 */
@NullMarked
package org.weftsim.kernel.window;

import org.jspecify.annotations.NullMarked;
