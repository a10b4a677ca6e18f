/** Measures what limits a model's speed-up: traces a sample of its events, and schedules them. */
@Export
@Version("1.0.0")
@NullMarked
package org.weftsim.report.explain;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
