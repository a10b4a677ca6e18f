/**
 * An interval between logs for each LP, from what its logs, events and rollbacks are seen to cost.
 */
@NullMarked
package org.weftsim.saving.auto;

import org.jspecify.annotations.NullMarked;
