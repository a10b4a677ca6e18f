/**
 * Replications and parameter sweeps: which runs to make, the journal of those that are done, and
 * their tables and plots. Internal: exported for the command alone.
 */
@Export
@Version("1.0.0")
@NullMarked
package org.weftsim.experiment;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
