/** Shows that state in stocks behaves as state on the heap does. */
package org.weftsim.itests.state;
