/** Checks that code written against the last release still compiles and links. */
package org.weftsim.itests.api;
