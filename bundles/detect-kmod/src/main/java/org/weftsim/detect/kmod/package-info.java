/** Detection of cross-state access by C, with the kernel module. */
@NullMarked
package org.weftsim.detect.kmod;

import org.jspecify.annotations.NullMarked;
