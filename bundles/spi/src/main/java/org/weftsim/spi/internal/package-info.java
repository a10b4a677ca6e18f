/**
 * What joins the GVT of several ranks. It follows the kernel closely, so unlike {@link
 * org.weftsim.spi} it may change in any release.
 */
@Export
@Version("2.0.0")
@NullMarked
package org.weftsim.spi.internal;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
