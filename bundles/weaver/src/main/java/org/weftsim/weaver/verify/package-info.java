/** Refuses what could not be rolled back or repeated, and says how to mend it. It is no sandbox. */
@NullMarked
package org.weftsim.weaver.verify;

import org.jspecify.annotations.NullMarked;
