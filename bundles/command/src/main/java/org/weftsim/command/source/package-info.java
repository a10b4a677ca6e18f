/** Turns a model's name, sources or jar into a bundle. Internal: exported for the shell alone. */
@Export
@Version("1.0.0")
@NullMarked
package org.weftsim.command.source;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
