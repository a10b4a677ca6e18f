/** Multi-version statics. */
@NullMarked
package org.weftsim.globals;

import org.jspecify.annotations.NullMarked;
