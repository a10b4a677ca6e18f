/** GVT without stopping any worker. */
@NullMarked
package org.weftsim.gvt.async;

import org.jspecify.annotations.NullMarked;
