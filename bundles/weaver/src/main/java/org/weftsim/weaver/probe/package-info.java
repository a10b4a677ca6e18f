/** Weaves the probes that {@code weft explain} traces a model with. */
@NullMarked
package org.weftsim.weaver.probe;

import org.jspecify.annotations.NullMarked;
