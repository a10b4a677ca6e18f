/** What outlasts a run: its saves, and the record of its course. */
@NullMarked
package org.weftsim.kernel.keep;

import org.jspecify.annotations.NullMarked;
