/** Tests of the verifier, of parameters, and of the passes that both engines share. */
@NullMarked
package org.weftsim.itests.verifier;

import org.jspecify.annotations.NullMarked;
