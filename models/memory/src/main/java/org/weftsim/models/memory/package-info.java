/** The bundled model {@code memory}. */
package org.weftsim.models.memory;
