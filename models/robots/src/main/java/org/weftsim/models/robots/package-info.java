/** The bundled model {@code robots}. */
package org.weftsim.models.robots;
