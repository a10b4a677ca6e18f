/**
 * What the model API, woven code and saved runs link against in either engine. Internal: no model
 * or plugin may use it.
 *
 * <p>The model API is built on this package, which therefore knows its types only by their
 * supertypes here, those named {@code ...Base}.
 */
@Export
@Version("1.0.0")
@NullMarked
package org.weftsim.engine;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
