/** The group log that takes in every member at once. */
@NullMarked
package org.weftsim.grouplog.eager;

import org.jspecify.annotations.NullMarked;
