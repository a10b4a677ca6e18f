package org.weftsim.kernel.timewarp;

import java.util.function.DoubleConsumer;

/**
 * All that the next layer adds to one worker's Time Warp.
 *
 * @param afterCommit hears the time of each GVT, once the events before it have committed
 */
public record Hooks(
    UnitHooks units,
    GroupHooks groups,
    RendezvousHooks protocol,
    CrossStateHooks crossState,
    VersionHooks versions,
    DoubleConsumer afterCommit) {}
