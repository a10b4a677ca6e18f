/** A model's class files as the passes see them, and what a pass that moves state must provide. */
@NullMarked
package org.weftsim.weaver.classes;

import org.jspecify.annotations.NullMarked;
