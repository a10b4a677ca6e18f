/** Finds things out about a model's code: who calls whom, and what can run when. */
@NullMarked
package org.weftsim.weaver.code;

import org.jspecify.annotations.NullMarked;
