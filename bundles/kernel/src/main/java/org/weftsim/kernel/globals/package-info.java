/** Joins the workers to the versions of the statics that speculative events write. */
@NullMarked
package org.weftsim.kernel.globals;

import org.jspecify.annotations.NullMarked;
