package org.weftsim.process;

import org.jspecify.annotations.Nullable;

/** A wait for servers, and then the claim on them. Holders are linked as a line's waits are. */
final class Request extends Wait implements Claim {
  final int count;
  final int priority;
  final double since = Task.now();

  /** Its index in the {@link PriorityLine}. */
  int place;

  private final Servers servers;
  private final long ticket;
  private final Task claimant;

  /** Whether it is among its claimant's {@link Task#claims}. */
  private final boolean counted;

  private boolean held;

  Request(Servers servers, int count, int priority, long ticket, Runner asker) {
    this.servers = servers;
    this.count = count;
    this.priority = priority;
    this.ticket = ticket;
    this.claimant = asker.claimant();
    this.counted = !asker.isPublished();
  }

  boolean precedes(Request other) {
    return priority != other.priority ? priority < other.priority : ticket < other.ticket;
  }

  void granted() {
    held = true;
    if (counted) {
      claimant.claims++;
    }
  }

  /** The claim stays counted, so that the interruption finds its task wherever that goes. */
  void evicted() {
    held = false;
    claimant.interrupt(servers);
  }

  @Override
  public void close() {
    if (held) {
      held = false;
      if (counted) {
        claimant.claims--;
      }
      servers.release(this);
    }
  }

  @Override
  void begin() {
    servers.enqueue(this);
  }

  @Override
  void leave() {
    servers.withdraw(this);
  }

  @Override
  boolean giveBack() {
    close();
    return true;
  }

  @Override
  @Nullable Object result(boolean met) {
    return met ? this : null;
  }

  @Override
  String what() {
    return count == 1 ? "a server" : count + " servers";
  }
}
