/**
 * What the engines, the weaver and the launcher agree on. Internal: no model or plugin may use it,
 * and it may change in any release.
 */
@Export
@Version("1.0.0")
@NullMarked
package org.weftsim.engine;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
