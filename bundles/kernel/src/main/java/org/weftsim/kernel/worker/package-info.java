/** One worker: it runs events ahead, undoes those that were wrong, and commits the rest. */
@NullMarked
package org.weftsim.kernel.worker;

import org.jspecify.annotations.NullMarked;
