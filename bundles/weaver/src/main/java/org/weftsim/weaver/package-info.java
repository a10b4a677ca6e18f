/** Turns a model's compiled classes into a program that an engine can run. */
@Export
@Version("1.0.0")
@NullMarked
package org.weftsim.weaver;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
