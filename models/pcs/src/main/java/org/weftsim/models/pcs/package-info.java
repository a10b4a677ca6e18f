/** The bundled model {@code pcs}. */
@NullMarked
package org.weftsim.models.pcs;

import org.jspecify.annotations.NullMarked;
