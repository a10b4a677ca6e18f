/** The bundled model {@code datagrid}. */
package org.weftsim.models.datagrid;
