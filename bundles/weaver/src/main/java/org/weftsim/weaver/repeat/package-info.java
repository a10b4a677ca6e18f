/**
 * The passes that both engines share: they make a model's code repeatable and able to be
 * interrupted.
 */
@NullMarked
package org.weftsim.weaver.repeat;

import org.jspecify.annotations.NullMarked;
