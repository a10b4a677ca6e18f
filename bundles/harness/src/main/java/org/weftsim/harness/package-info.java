/**
 * Runs a model from Java, for unit tests, debuggers and programs that embed Weft. Begin with {@link
 * Scenario}.
 */
@Export
@Version("1.1.0")
@NullMarked
package org.weftsim.harness;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
