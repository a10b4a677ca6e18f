/** The words of the {@code weft} command, on picocli. */
@NullMarked
package org.weftsim.command;

import org.jspecify.annotations.NullMarked;
