/** Speculative events that touch other LPs: visits, suspension and the ECS protocol. */
@NullMarked
package org.weftsim.kernel.crossstate;

import org.jspecify.annotations.NullMarked;
