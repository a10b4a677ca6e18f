package org.weftsim.kernel.worker;

import org.jspecify.annotations.Nullable;
import org.weftsim.kernel.event.Pending;
import org.weftsim.kernel.event.Post;
import org.weftsim.kernel.host.EventHost;
import org.weftsim.kernel.host.Stage;
import org.weftsim.kernel.plugin.Recovery;
import org.weftsim.memory.Stock;

/** The parts of a worker that all of its steps use. */
record Parts(
    int id,
    Stage stage,
    Placement placement,
    Stock view,
    Pending pending,
    Post post,
    EventHost host,
    Recovery recovery,
    Tally tally,
    @Nullable Audit audit) {}
