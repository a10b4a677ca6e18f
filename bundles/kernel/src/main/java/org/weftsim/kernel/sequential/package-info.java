/** Runs events one by one in key order, with no log and no history. */
@NullMarked
package org.weftsim.kernel.sequential;

import org.jspecify.annotations.NullMarked;
