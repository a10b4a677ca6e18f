/** Tests of the sequential engine, which is the oracle for all others. */
@NullMarked
package org.weftsim.itests.plain;

import org.jspecify.annotations.NullMarked;
