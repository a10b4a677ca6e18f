/** Writes what a run gave, as JSON for programs and as HTML for people. */
@Export
@Version("1.0.0")
@NullMarked
package org.weftsim.report;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
