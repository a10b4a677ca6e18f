/**
 * The workers of a run, the threads that step them, and the committed cut at which they all stop:
 * there garbage is collected, LPs move and plugins change.
 */
@NullMarked
package org.weftsim.kernel.cut;

import org.jspecify.annotations.NullMarked;
