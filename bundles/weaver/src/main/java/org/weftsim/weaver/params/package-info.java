/** Finds a model's parameters, and sets them from what a user typed. */
@NullMarked
package org.weftsim.weaver.params;

import org.jspecify.annotations.NullMarked;
