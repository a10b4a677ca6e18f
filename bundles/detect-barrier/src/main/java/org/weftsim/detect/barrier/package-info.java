/** Detection by the ownership test that the weaver puts before each access. */
@NullMarked
package org.weftsim.detect.barrier;

import org.jspecify.annotations.NullMarked;
