/** The rendezvous protocol: who waits for whom, and who gives way. */
@NullMarked
package org.weftsim.ecs;

import org.jspecify.annotations.NullMarked;
