/** The lazy group log, over any checkpoint plugin. */
@NullMarked
package org.weftsim.checkpoint.group;

import org.jspecify.annotations.NullMarked;
