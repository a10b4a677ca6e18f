/** Measures who works and who meets, and plans the groups and moves that follow from that. */
@NullMarked
package org.weftsim.kernel.balance;

import org.jspecify.annotations.NullMarked;
