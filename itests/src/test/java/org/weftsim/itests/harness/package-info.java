/** Compiles models and runs them inside the test's own process, on any engine. */
@NullMarked
package org.weftsim.itests.harness;

import org.jspecify.annotations.NullMarked;
