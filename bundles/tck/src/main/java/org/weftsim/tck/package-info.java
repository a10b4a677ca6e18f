/** The contracts of the plugin roles, as JUnit 5 suites. To test a plugin, extend its role's. */
@Export
@Version("1.1.0")
@NullMarked
package org.weftsim.tck;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
