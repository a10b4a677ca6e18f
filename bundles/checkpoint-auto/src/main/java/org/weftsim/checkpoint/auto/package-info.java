/** Full or incremental logs for each LP, whichever are seen to cost less. */
@NullMarked
package org.weftsim.checkpoint.auto;

import org.jspecify.annotations.NullMarked;
