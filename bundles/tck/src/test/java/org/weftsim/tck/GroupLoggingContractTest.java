package org.weftsim.tck;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.weftsim.spi.GroupLogging;
import org.weftsim.spi.GroupLogs;
import org.weftsim.spi.Members;

/** The suite passes a simple plugin, and fails it for each flaw that is put in. */
class GroupLoggingContractTest {
  enum Flaw {
    NONE(""),
    RESTORES_TOO_FEW("not what they were"),
    LEAKS("leaked"),
    FORGETS_A_SHORTAGE("before a"),
    DISCARDS_THE_RESTORED_LOG("no restore has undone");

    final String complaint;

    Flaw(String complaint) {
      this.complaint = complaint;
    }
  }

  @ParameterizedTest
  @EnumSource(Flaw.class)
  void findsEachFlaw(Flaw flaw) {
    GroupLoggingContract contract =
        new GroupLoggingContract() {
          @Override
          protected GroupLogging plugin() {
            return members -> new Columns(members, flaw);
          }
        };

    Verdict.assertComplaint(
        flaw.complaint, contract::anyLogBringsBackEveryMember, contract::logsSurviveShortages);
  }

  /** Keeps a column of logs for each member. */
  private static final class Columns implements GroupLogs {
    private final List<TreeMap<Long, Long>> columns = new ArrayList<>();
    private final Members members;
    private final Flaw flaw;
    private long next;

    Columns(Members members, Flaw flaw) {
      this.members = members;
      this.flaw = flaw;
      int count = members.count() - (flaw == Flaw.RESTORES_TOO_FEW ? 1 : 0);
      Stream.generate(TreeMap<Long, Long>::new).limit(count).forEach(columns::add);
    }

    @Override
    public long take(int changing) {
      for (int member = 0; member < columns.size(); member++) {
        try {
          columns.get(member).put(next, members.take(member));
        } catch (RuntimeException shortage) {
          for (int taken = 0; taken < member && flaw != Flaw.FORGETS_A_SHORTAGE; taken++) {
            members.spare(taken, columns.get(taken).remove(next));
          }
          throw shortage;
        }
      }
      return next++;
    }

    @Override
    public void beforeChange(int member) {}

    @Override
    public void restore(long log, boolean kept) {
      for (int member = 0; member < columns.size(); member++) {
        TreeMap<Long, Long> column = columns.get(member);
        members.restore(member, column.get(log));
        while (column.lastKey() > log) {
          members.discard(member, column.pollLastEntry().getValue());
        }
        if (!kept && flaw == Flaw.DISCARDS_THE_RESTORED_LOG) {
          members.discard(member, column.remove(log));
        } else if (!kept) {
          members.spare(member, column.remove(log));
        }
      }
    }

    @Override
    public void releaseOldest() {
      for (int member = 0; member < columns.size(); member++) {
        long log = columns.get(member).pollFirstEntry().getValue();
        if (flaw != Flaw.LEAKS) {
          members.release(member, log);
        }
      }
    }
  }
}
