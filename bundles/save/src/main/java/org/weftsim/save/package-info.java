/**
 * The file of a saved run, as docs/save-format.md defines it. Each engine moves its own memory in
 * and out through this package. Internal: the format is the contract, and these classes are not.
 */
@Export
@Version("1.0.0")
@NullMarked
package org.weftsim.save;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
