/** What woven model code calls in both engines. Internal: it may change in any release. */
@Export
@Version("1.0.0")
@NullMarked
package org.weftsim.weaver.calls;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
