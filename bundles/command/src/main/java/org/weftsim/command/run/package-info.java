/**
 * Carries out one run after another in a framework that outlives them. Internal: exported for the
 * shell alone.
 */
@Export
@Version("1.0.0")
@NullMarked
package org.weftsim.command.run;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
