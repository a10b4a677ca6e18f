/** The bundled model {@code phold}. */
@NullMarked
package org.weftsim.models.phold;

import org.jspecify.annotations.NullMarked;
