/**
 * What woven code calls to keep its state in stocks. Internal: it is exported only so that woven
 * classes can link to it, and it may change in any release.
 */
@Export
@Version("1.0.0")
@NullMarked
package org.weftsim.weaver.runtime;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
