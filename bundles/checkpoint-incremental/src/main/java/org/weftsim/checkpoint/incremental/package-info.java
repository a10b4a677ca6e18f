/**
 * Logs that hold only what has been written since the one before, in chains that start with a full
 * log.
 */
@NullMarked
package org.weftsim.checkpoint.incremental;

import org.jspecify.annotations.NullMarked;
