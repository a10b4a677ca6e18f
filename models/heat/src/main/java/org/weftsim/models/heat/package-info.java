/** Strips of a plate, updated by a C function. */
package org.weftsim.models.heat;
