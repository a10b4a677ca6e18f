/** Runs one event, and hands what it did to the mode that asked for it. */
@NullMarked
package org.weftsim.kernel.exec;

import org.jspecify.annotations.NullMarked;
