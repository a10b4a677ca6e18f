/** The bundled model {@code pcs}. */
package org.weftsim.models.pcs;
