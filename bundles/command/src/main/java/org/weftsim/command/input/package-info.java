/**
 * Reads what users type and save, in the forms that they really use. Internal: exported for the
 * shell alone.
 */
@Export
@Version("1.0.0")
@NullMarked
package org.weftsim.command.input;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
