package org.weftsim.kernel.plugin;

import org.weftsim.jit.DontInline;
import org.weftsim.spi.GroupLogging;
import org.weftsim.spi.GroupLogs;
import org.weftsim.spi.Members;
import org.weftsim.spi.Meters;

/**
 * The one door to a group's logs. It opens the members for the length of a call, and puts the
 * plugin's name on any failure.
 */
public final class CheckedGroupLogs implements GroupLogs {
  private final Provider plugin;
  private final CallGuard guard = new CallGuard();
  private final GroupLogs logs;
  private final CallTimer taking;
  private final CallTimer hearing;
  private final CallTimer restoring;
  private final CallTimer releasing;

  /** Opens a plugin for one of a worker's groups. */
  public CheckedGroupLogs(Provider plugin, int worker, Members members) {
    this.plugin = plugin;
    this.taking = plugin.callTimer("take", worker);
    this.hearing = plugin.callTimer("beforeChange", worker);
    this.restoring = plugin.callTimer("restore", worker);
    this.releasing = plugin.callTimer("releaseOldest", worker);

    this.logs =
        plugin.call(GroupLogging.class, "open", logging -> logging.open(new Shown(members)));
  }

  @Override
  public long take(int member) {
    guard.enter(0);
    try {
      long started = taking.start();
      long log = logs.take(member);
      taking.stop(started);
      return log;
    } catch (Throwable thrown) {
      throw blame("take", thrown);
    } finally {
      guard.leave();
    }
  }

  @Override
  public void beforeChange(int member) {
    guard.enter(0);
    try {
      long started = hearing.start();
      logs.beforeChange(member);
      hearing.stop(started);
    } catch (Throwable thrown) {
      throw blame("beforeChange", thrown);
    } finally {
      guard.leave();
    }
  }

  @Override
  public void restore(long log, boolean kept) {
    guard.enter(CallGuard.WRITES_STOCK);
    try {
      long started = restoring.start();
      logs.restore(log, kept);
      restoring.stop(started);
    } catch (Throwable thrown) {
      throw blame("restore", thrown);
    } finally {
      guard.leave();
    }
  }

  @Override
  public void releaseOldest() {
    guard.enter(0);
    try {
      long started = releasing.start();
      logs.releaseOldest();
      releasing.stop(started);
    } catch (Throwable thrown) {
      throw blame("releaseOldest", thrown);
    } finally {
      guard.leave();
    }
  }

  @DontInline
  private RuntimeException blame(String call, Throwable thrown) {
    return plugin.blame(call, thrown);
  }

  /** The members, as the plugin sees them. */
  private final class Shown implements Members {
    private final Members members;

    Shown(Members members) {
      this.members = members;
    }

    @Override
    public Meters meters() {
      return plugin.meters();
    }

    @Override
    public int count() {
      return members.count();
    }

    @Override
    public long take(int member) {
      return members.take(checked("Members.take", member));
    }

    @Override
    public void restore(int member, long log) {
      checked("Members.restore", member);
      if (!guard.has(CallGuard.WRITES_STOCK)) {
        throw new PluginMistake("Members.restore: only restore may change an LP's state");
      }
      members.restore(member, log);
    }

    @Override
    public void spare(int member, long log) {
      members.spare(checked("Members.spare", member), log);
    }

    @Override
    public void discard(int member, long log) {
      members.discard(checked("Members.discard", member), log);
    }

    @Override
    public void release(int member, long log) {
      members.release(checked("Members.release", member), log);
    }

    private int checked(String call, int member) {
      guard.check(call);
      if (member < 0 || member >= count()) {
        throw new PluginMistake(
            "%s: there is no member %d; they are 0 to %d".formatted(call, member, count() - 1));
      }
      return member;
    }
  }
}
