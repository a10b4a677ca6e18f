package org.weftsim.kernel.worker;

import org.jspecify.annotations.Nullable;
import org.weftsim.kernel.event.Pending;
import org.weftsim.kernel.event.Post;
import org.weftsim.kernel.host.EventRunner;
import org.weftsim.kernel.host.Stage;
import org.weftsim.kernel.plugin.Meetings;
import org.weftsim.kernel.plugin.Recovery;
import org.weftsim.kernel.share.Notes;
import org.weftsim.memory.Stock;

/** The parts of a worker that all of its steps use. */
record Parts(
    int id,
    Commons commons,
    Stock view,
    Pending pending,
    Post post,
    EventRunner runner,
    Recovery recovery,
    Meetings meetings,
    Groups groups,
    Notes notes,
    Versioning versioning,
    Tally tally,
    @Nullable Audit audit) {
  static Parts of(int id, Commons commons, Post post) {
    Stock view = commons.stage().heap().newView();
    EventRunner runner = new EventRunner(commons.stage(), view);
    return new Parts(
        id,
        commons,
        view,
        new Pending(view.pool()),
        post,
        runner,
        new Recovery(view),
        new Meetings(),
        new Groups(view),
        new Notes(),
        new Versioning(commons, view, post, runner),
        new Tally(),
        commons.audited() ? new Audit(view) : null);
  }

  Stage stage() {
    return commons.stage();
  }

  Placement placement() {
    return commons.placement();
  }
}
