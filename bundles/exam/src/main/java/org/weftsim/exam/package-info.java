/**
 * Tests a plugin's bundle in a real Felix, with Pax Exam. Begin with {@link
 * org.weftsim.exam.WeftExam}.
 */
@Export
@Version("1.0.0")
@NullMarked
package org.weftsim.exam;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
