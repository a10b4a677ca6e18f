/** A rendezvous for each cross-state event. */
@NullMarked
package org.weftsim.sync.cs;

import org.jspecify.annotations.NullMarked;
