/** What model code sees of the kernel, inside events and outside them. */
@NullMarked
package org.weftsim.kernel.host;

import org.jspecify.annotations.NullMarked;
