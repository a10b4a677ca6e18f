/** LPs that share one history for a while, and so touch each other with no rendezvous. */
@NullMarked
package org.weftsim.kernel.group;

import org.jspecify.annotations.NullMarked;
