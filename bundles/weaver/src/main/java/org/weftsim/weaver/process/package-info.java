/**
 * Splits each method that a task may wait in, so that it can return early and go on later from a
 * frame that is ordinary state. The result is ordinary Java, and both engines get it.
 */
@NullMarked
package org.weftsim.weaver.process;

import org.jspecify.annotations.NullMarked;
