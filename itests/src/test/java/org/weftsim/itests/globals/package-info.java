/** Tests of events that share static fields and global objects. */
@NullMarked
package org.weftsim.itests.globals;

import org.jspecify.annotations.NullMarked;
