/**
 * Who steps the workers between two cuts: real threads, or one thread in a seeded, hostile order.
 */
@NullMarked
package org.weftsim.kernel.drive;

import org.jspecify.annotations.NullMarked;
