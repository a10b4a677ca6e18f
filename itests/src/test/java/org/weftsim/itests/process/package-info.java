/** Tasks that wait, in every engine. */
package org.weftsim.itests.process;
