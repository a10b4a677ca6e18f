/**
 * The committed cut, and all that happens there: events run for good, garbage is collected, plugins
 * change.
 */
@NullMarked
package org.weftsim.kernel.cut;

import org.jspecify.annotations.NullMarked;
