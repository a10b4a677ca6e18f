/** Detection of cross-state access by C, with userfaultfd. */
@NullMarked
package org.weftsim.detect.uffd;

import org.jspecify.annotations.NullMarked;
