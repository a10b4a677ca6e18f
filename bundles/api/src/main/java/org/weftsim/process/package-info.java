/**
 * Processes: an entity's life as a method that waits. See {@link org.weftsim.process.Task}.
 *
 * <p>These classes are linked into each model that uses them, and woven with it. The weaver splits
 * the model's methods that may wait, and the classes here that are not public are what that code
 * runs on.
 */
@Export
@Version("1.0.0")
@NullMarked
package org.weftsim.process;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
