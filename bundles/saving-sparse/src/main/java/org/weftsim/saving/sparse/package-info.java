/** Logs an LP once in several events. */
@NullMarked
package org.weftsim.saving.sparse;

import org.jspecify.annotations.NullMarked;
