/** Saved runs. */
@NullMarked
package org.weftsim.save;

import org.jspecify.annotations.NullMarked;
