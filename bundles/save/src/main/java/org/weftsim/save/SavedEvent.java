package org.weftsim.save;

/** A pending event's key and target, and whether it can be cancelled. */
public record SavedEvent(
    double time, long depth, int sender, long count, int target, boolean isTimer) {}
