/** Tests of plugins that are built outside Weft. */
@NullMarked
package org.weftsim.itests.plugins;

import org.jspecify.annotations.NullMarked;
