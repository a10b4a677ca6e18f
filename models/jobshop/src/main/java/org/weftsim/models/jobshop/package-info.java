/** The bundled model {@code jobshop}. */
package org.weftsim.models.jobshop;
