/**
 * Native memory: the stocks that hold all state, their chunks, and the collector. Internal: plugins
 * reach it through the SPI.
 */
@Export
@Version("1.0.0")
@NullMarked
package org.weftsim.memory;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
