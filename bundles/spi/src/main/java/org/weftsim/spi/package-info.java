/**
 * All that a plugin author sees. A plugin is a Declarative Services component that provides one
 * role and carries {@link org.weftsim.spi.Plugin}.
 */
@Export
@Version("1.2.0")
@NullMarked
package org.weftsim.spi;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
