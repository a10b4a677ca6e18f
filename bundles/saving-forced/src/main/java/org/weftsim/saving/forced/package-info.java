/** Logs after every event. */
@NullMarked
package org.weftsim.saving.forced;

import org.jspecify.annotations.NullMarked;
