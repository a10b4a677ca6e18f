package org.weftsim.models.datagrid;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.weftsim.model.Histogram;
import org.weftsim.model.ImmutableIntArray;
import org.weftsim.model.Lp;

/** A server. It coordinates its client's transactions, and takes part in those on its replicas. */
class Node extends Lp<Node.Event> {
  static final int REPLICAS = 2;
  static final double THINKING = 5;

  sealed interface Event {}

  record Begin() implements Event {}

  record Prepare(Node coordinator, int partition, Keys keys) implements Event {}

  record Vote(boolean yes) implements Event {}

  record Decide(Node coordinator, boolean commit) implements Event {}

  record Done() implements Event {}

  // They are made in start, so that no rank ever holds those of another's servers.
  Replica primary;

  Replica backup;

  /** The requests that this server has voted for, by coordinator. */
  final Map<Node, Prepare> prepared = new LinkedHashMap<>();

  // The client's running transaction.
  final int[] writeSet = new int[Datagrid.keys];
  int partition;
  int awaited;
  boolean unanimous;
  double begun;

  long commits;
  long aborts;
  final Histogram latency = newLatency();

  @Override
  protected void start() {
    primary = new Replica();
    backup = new Replica();
    think();
  }

  @Override
  protected void on(Event event) {
    switch (event) {
      case Begin _ -> begin();
      case Prepare request -> {
        boolean yes = replicaFor(request).tryLock(request.keys());
        if (yes) prepared.put(request.coordinator(), request);
        transmit(request.coordinator(), new Vote(yes));
      }
      case Vote(boolean yes) -> {
        unanimous &= yes;
        if (--awaited == 0) tellReplicas(new Decide(this, unanimous));
      }
      case Decide(Node coordinator, boolean commit) -> {
        Prepare request = prepared.remove(coordinator);
        if (request != null) {
          if (commit) replicaFor(request).write(request.keys(), coordinator.id());
          replicaFor(request).unlock(request.keys());
        }
        transmit(coordinator, new Done());
      }
      case Done _ -> {
        if (--awaited == 0) end();
      }
    }
  }

  /** A transaction takes four trips through the network. */
  static Histogram newLatency() {
    return new Histogram(2, 6, 20);
  }

  private void begin() {
    RandomGenerator random = random();
    partition = random.nextDouble() < Datagrid.remote ? random.nextInt(Datagrid.nodes) : id();
    for (int i = 0; i < writeSet.length; i++) writeSet[i] = random.nextInt(Datagrid.items);
    Keys keys =
        switch (Datagrid.style) {
          case INPLACE -> new InPlaceKeys(writeSet);
          case MESSAGES -> new MessageKeys(ImmutableIntArray.copyOf(writeSet));
        };
    unanimous = true;
    begun = now();
    tellReplicas(new Prepare(this, partition, keys));
  }

  private void end() {
    if (unanimous) commits++;
    else aborts++;
    latency.add(now() - begun);
    think();
  }

  private void think() {
    send(this, THINKING * random().nextExponential(), new Begin());
  }

  private void tellReplicas(Event event) {
    awaited = REPLICAS;
    transmit(Datagrid.ring[partition], event);
    transmit(Datagrid.after(partition), event);
  }

  /** The network takes 1 on average. */
  private void transmit(Node to, Event event) {
    send(to, 0.5 + random().nextDouble(), event);
  }

  private Replica replicaFor(Prepare request) {
    return request.partition() == id() ? primary : backup;
  }
}
