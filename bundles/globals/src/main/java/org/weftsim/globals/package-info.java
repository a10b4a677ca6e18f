/**
 * Lets speculative events share the globals: a list of versions for each variable that they write,
 * and reads that a later write can find. Internal: only the kernel uses it.
 */
@Export
@Version("1.0.0")
@NullMarked
package org.weftsim.globals;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
