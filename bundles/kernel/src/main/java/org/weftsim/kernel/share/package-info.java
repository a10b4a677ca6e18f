/** Surveys of who works and who meets, and the groups and moves that follow from them. */
@NullMarked
package org.weftsim.kernel.share;

import org.jspecify.annotations.NullMarked;
