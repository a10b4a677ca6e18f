/** Writes what a run gave, for other programs to read. */
@Export
@Version("1.0.0")
@NullMarked
package org.weftsim.report;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
