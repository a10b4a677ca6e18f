package org.weftsim.spi;

import org.jspecify.annotations.Nullable;

/**
 * How a run's LPs meet.
 *
 * @param inline whether an event takes a peer at once, with no message, if that is on the same
 *     worker, is free, and has run nothing later
 * @param sharesLoad whether LPs move from busy workers to idle ones
 * @param granulation what ties LPs into groups, if anything
 */
public record SyncPolicy(boolean inline, boolean sharesLoad, @Nullable Granulation granulation) {}
