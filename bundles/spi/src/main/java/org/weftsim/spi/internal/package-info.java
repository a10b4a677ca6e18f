/**
 * The roles behind cross-state events. They follow the kernel closely, so unlike {@link
 * org.weftsim.spi} they may change in any release.
 */
@Export
@Version("1.0.0")
@NullMarked
package org.weftsim.spi.internal;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
