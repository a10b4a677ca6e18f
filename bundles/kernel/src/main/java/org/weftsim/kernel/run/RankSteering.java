package org.weftsim.kernel.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.weftsim.kernel.cluster.RankMember;
import org.weftsim.run.RunFailure;
import org.weftsim.run.Steering;

/**
 * Makes all ranks carry out the requests that rank 0 gets, at the same cut. Rank 0 announces each
 * one before it acts, and the others wait for announcements until it says that there are no more.
 */
final class RankSteering implements SteeringQueue.Handler {
  private enum Request {
    STATUS,
    HOLD_AT,
    CHOOSE,
    INSPECT,
    GROUPS,
    NO_MORE
  }

  private final RankMember member;
  private final SteeringQueue.Handler own;

  private RankSteering(RankMember member, SteeringQueue.Handler own) {
    this.member = member;
    this.own = own;
  }

  /**
   * Returns what lends a run's handler to its queue. For a run on steered ranks, it is collective.
   */
  static Consumer<Consumer<SteeringQueue.Handler>> of(RunParts run, SteeringQueue.Handler own) {
    RankMember member = run.member();
    return member != null && isWanted(run)
        ? new RankSteering(member, own)::serve
        : queue -> queue.accept(own);
  }

  /** It costs every cut two passes through the ranks, so it has to be asked for. */
  static boolean isWanted(RunParts run) {
    return run.config().settings().attachment(Steering.Wanted.class).isPresent();
  }

  private void serve(Consumer<SteeringQueue.Handler> queue) {
    if (member.leads()) {
      queue.accept(this);
      announce(Request.NO_MORE);
      return;
    }
    for (boolean more = true; more; ) {
      List<String> words = pool(List.of());
      try {
        switch (Request.valueOf(words.getFirst())) {
          case STATUS -> status();
          case HOLD_AT -> holdAt(Double.parseDouble(words.get(1)));
          case CHOOSE -> choose(words.get(1), words.get(2));
          case INSPECT -> inspect(Integer.parseInt(words.get(1)));
          case GROUPS -> groups();
          case NO_MORE -> more = false;
        }
      } catch (RunFailure refusal) {
        // Rank 0 has refused it too. A failure of the run comes again with the next wait.
      }
    }
  }

  @Override
  public Steering.Status status() {
    announce(Request.STATUS);
    return own.status();
  }

  @Override
  public void holdAt(double time) {
    announce(Request.HOLD_AT, Double.toString(time));
    own.holdAt(time);
  }

  @Override
  public void choose(String role, String name) {
    announce(Request.CHOOSE, role, name);
    own.choose(role, name);
  }

  @Override
  public Steering.Inspection inspect(int lp) {
    announce(Request.INSPECT, Integer.toString(lp));
    int rank = member.rankOf(lp);
    if (rank < 0) {
      return own.inspect(lp);
    }
    List<String> words = new ArrayList<>();
    if (rank == member.rank()) {
      Steering.Inspection seen = own.inspect(lp);
      member.endLeases();
      words.addAll(List.of(seen.className(), "" + seen.worker(), "" + seen.stockBytes()));
      seen.fields().forEach((name, value) -> words.addAll(List.of(name, value)));
    }
    List<String> told = pool(words);
    Map<String, String> fields = new LinkedHashMap<>();
    for (Iterator<String> rest = told.listIterator(3); rest.hasNext(); ) {
      fields.put(rest.next(), rest.next());
    }
    return new Steering.Inspection(
        told.getFirst(), Integer.parseInt(told.get(1)), Long.parseLong(told.get(2)), fields);
  }

  @Override
  public List<Steering.Group> groups() {
    announce(Request.GROUPS);
    LongStream.Builder words = LongStream.builder();
    for (Steering.Group group : own.groups()) {
      words
          .add(group.worker())
          .add(Double.doubleToRawLongBits(group.until()))
          .add(group.members().size());
      group.members().forEach(words::add);
    }
    long[] told = member.gather(words.build().toArray());
    List<Steering.Group> groups = new ArrayList<>();
    for (int at = 0; at < told.length; at += 3 + (int) told[at + 2]) {
      List<Integer> members =
          Arrays.stream(told, at + 3, at + 3 + (int) told[at + 2])
              .mapToObj(lp -> (int) lp)
              .toList();
      groups.add(
          new Steering.Group(members, (int) told[at], Double.longBitsToDouble(told[at + 1])));
    }
    groups.sort(Comparator.comparing(group -> group.members().getFirst()));
    return groups;
  }

  private void announce(Request request, String... arguments) {
    if (member.leads()) {
      List<String> words = new ArrayList<>(List.of(arguments));
      words.addFirst(request.name());
      pool(words);
    }
  }

  /** Collective: returns the texts of the one rank that has any. */
  private List<String> pool(List<String> texts) {
    LongStream.Builder words = LongStream.builder();
    for (String text : texts) {
      words.add(text.length());
      text.chars().forEach(words::add);
    }
    long[] told = member.gather(words.build().toArray());
    List<String> all = new ArrayList<>();
    for (int at = 0; at < told.length; at += 1 + (int) told[at]) {
      StringBuilder text = new StringBuilder();
      Arrays.stream(told, at + 1, at + 1 + (int) told[at])
          .forEach(unit -> text.append((char) unit));
      all.add(text.toString());
    }
    return all;
  }
}
