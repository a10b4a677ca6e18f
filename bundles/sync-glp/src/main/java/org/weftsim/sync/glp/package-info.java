/** Groups of LPs that keep meeting. */
@NullMarked
package org.weftsim.sync.glp;

import org.jspecify.annotations.NullMarked;
