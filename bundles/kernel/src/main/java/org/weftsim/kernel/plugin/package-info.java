/**
 * The kernel's side of the plugin interfaces: who provides each role, and the checked views that
 * they get.
 */
@NullMarked
package org.weftsim.kernel.plugin;

import org.jspecify.annotations.NullMarked;
