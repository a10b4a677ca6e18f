/** The engine on the Java heap. It is the oracle for the kernel, and the kernel's mode "plain". */
@Export
@Version("1.0.0")
@NullMarked
package org.weftsim.plain;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
