/** All that a modeller sees: a model is a sequential Java program written against these types. */
@Export
@Version("1.1.0")
@NullMarked
package org.weftsim.model;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
