/** Reads what users type and save, in the forms that they really use. */
@NullMarked
package org.weftsim.command.input;

import org.jspecify.annotations.NullMarked;
