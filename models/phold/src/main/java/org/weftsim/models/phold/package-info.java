/** The bundled model {@code phold}. */
package org.weftsim.models.phold;
