package org.weftsim.checkpoint.group;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftsim.spi.internal.GroupLogs;
import org.weftsim.spi.internal.Members;

class LazyLogsTest {
  private static final int COUNT = 7;

  /** Members whose state is a number, and which insist on the order of a checkpointer's calls. */
  private static final class Numbers implements Members {
    final long[] states = new long[COUNT];
    final List<Deque<Long>> logs =
        Stream.<Deque<Long>>generate(ArrayDeque::new).limit(COUNT).toList();
    final Map<Long, Long> saved = new HashMap<>();
    long taken;
    boolean full;

    @Override
    public int count() {
      return COUNT;
    }

    @Override
    public long take(int member) {
      if (full) {
        throw new IllegalStateException("no room");
      }
      saved.put(++taken, states[member]);
      logs.get(member).add(taken);
      return taken;
    }

    @Override
    public void restore(int member, long log) {
      assertThat(logs.get(member)).contains(log);
      states[member] = saved.get(log);
    }

    @Override
    public void spare(int member, long log) {
      assertThat(saved.get(log)).isEqualTo(states[member]);
      discard(member, log);
    }

    @Override
    public void discard(int member, long log) {
      assertThat(logs.get(member).removeLast()).isEqualTo(log);
    }

    @Override
    public void release(int member, long log) {
      assertThat(logs.get(member).removeFirst()).isEqualTo(log);
    }
  }

  private final Numbers members = new Numbers();
  private final GroupLogs logs = new LazyGroupLogging().open(members);

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4})
  void everyLogBringsBackAllMembersAndNoneLeaks(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    TreeMap<Long, long[]> expected = new TreeMap<>();
    boolean open = false;
    for (int step = 0; step < 5000; step++) {
      int member = random.nextInt(COUNT);
      int choice = random.nextInt(40);
      if (choice == 0 && !expected.isEmpty()) {
        long log = List.copyOf(expected.keySet()).get(random.nextInt(expected.size()));
        open = random.nextBoolean();
        logs.restore(log, open);
        assertThat(members.states).isEqualTo(expected.get(log));
        expected.tailMap(log, !open).clear();
      } else if (choice < 3 && expected.size() > 1) {
        logs.releaseOldest();
        expected.pollFirstEntry();
      } else if (choice == 3) {
        members.full = true;
        assertThatThrownBy(() -> logs.take(member)).hasMessage("no room");
        members.full = false;
      } else {
        if (choice < 14 || !open) {
          expected.put(logs.take(member), members.states.clone());
          open = true;
        }
        logs.beforeChange(member);
        members.states[member] = random.nextLong();
      }
    }
    expected.keySet().forEach(_ -> logs.releaseOldest());
    assertThat(members.logs).allMatch(Deque::isEmpty);
  }

  @Test
  void aLogCostsOnlyTheMembersThatChange() {
    logs.take(2);
    List.of(2, 5, 5, 2).forEach(logs::beforeChange);
    assertThat(members.taken).isEqualTo(2);
  }
}
