/** Turns a model's name, sources or jar into a bundle. */
@NullMarked
package org.weftsim.command.source;

import org.jspecify.annotations.NullMarked;
