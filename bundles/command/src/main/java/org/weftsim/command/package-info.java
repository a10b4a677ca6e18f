/** The words of the {@code weft} command, on picocli. Internal: exported for the shell alone. */
@Export
@Version("1.0.0")
@NullMarked
package org.weftsim.command;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
