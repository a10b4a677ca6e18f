package org.weftsim.process;

import java.util.Objects;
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

  /** Whom an eviction interrupts, or null in a model that has none. */
  private final @Nullable Task claimant;

  /** Whether it is among its claimant's {@link Task#claims}. */
  private final boolean counted;

  private boolean held;

  Request(Servers servers, int count, int priority, long ticket, Runner asker) {
    this.servers = servers;
    this.count = count;
    this.priority = priority;
    this.ticket = ticket;
    this.claimant = Usage.evicts() ? asker.claimant() : null;
    this.counted = !asker.isPublished();
  }

  boolean precedes(Request other) {
    return priority != other.priority ? priority < other.priority : ticket < other.ticket;
  }

  void granted() {
    held = true;
    if (counted && claimant != null) {
      claimant.claims++;
    }
  }

  /** The claim counts until the interruption has found its task, wherever that goes. */
  void evicted() {
    held = false;
    Objects.requireNonNull(claimant).sendInterrupt(servers, counted);
  }

  @Override
  public void close() {
    if (held) {
      held = false;
      if (counted && claimant != null) {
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
