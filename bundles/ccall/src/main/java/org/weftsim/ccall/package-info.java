/**
 * Calls from a model into C, for both engines. A call runs on a stack of its own and sees copies of
 * the pages that it touches; what it changed goes back into state when it returns. Internal.
 */
@Export
@Version("1.0.0")
@NullMarked
package org.weftsim.ccall;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
