/** Logs that each hold a whole stock. */
@NullMarked
package org.weftsim.checkpoint.full;

import org.jspecify.annotations.NullMarked;
