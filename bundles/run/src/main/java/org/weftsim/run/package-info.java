/**
 * What the engines and their callers agree on: programs, settings, steering and outcomes. Internal:
 * no model or plugin may use it, and it may change in any release.
 */
@Export
@Version("1.0.0")
@NullMarked
package org.weftsim.run;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
