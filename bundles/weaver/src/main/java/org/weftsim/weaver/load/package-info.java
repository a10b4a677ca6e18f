/** Takes a model's class files through the passes, and into a class loader. */
@NullMarked
package org.weftsim.weaver.load;

import org.jspecify.annotations.NullMarked;
