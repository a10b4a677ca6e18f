/** Models that call C. Their C files are in the resource folder {@code ccall}. */
package org.weftsim.itests.ccall;
