/** Events in native memory: their layout, the pending set, and the channels between workers. */
@NullMarked
package org.weftsim.kernel.event;

import org.jspecify.annotations.NullMarked;
