package org.weftsim.models.phold;

import org.weftsim.model.Lp;
import org.weftsim.model.Model;
import org.weftsim.model.Param;
import org.weftsim.model.Results;

/** The field's standard benchmark: a fixed population of events hops between processes. */
public class Phold implements Model {
  @Param("number of processes")
  static int lps = 1024;

  @Param("events each process starts with")
  static int population = 1;

  @Param("chance that a hop goes to a random process")
  static double remote = 0.25;

  @Param("least delay of a hop; the mean is always 1")
  static double least = 0.1;

  @Param("rounds of arithmetic that each event costs, at a few nanoseconds each")
  static int work = 0;

  static Node[] nodes = {};

  record Hop() {}

  /** Draws from its own SplitMix64 stream, so that other simulators can run the same hops. */
  static class Node extends Lp<Hop> {
    long rng = mix(id() + 1);
    long count;
    long noise;

    @Override
    protected void start() {
      for (int i = 0; i < population; i++) send(this, delay(), new Hop());
    }

    @Override
    protected void on(Hop hop) {
      count++;
      for (int i = 0; i < work; i++) noise = mix(noise + count);
      Node next = unit() < remote ? nodes[(int) (unit() * lps)] : this;
      send(next, delay(), hop);
    }

    double delay() {
      return least - (1 - least) * Math.log(1 - unit());
    }

    double unit() {
      rng += 0x9e3779b97f4a7c15L;
      return (mix(rng) >>> 11) * 0x1p-53;
    }
  }

  static long mix(long z) {
    z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }

  @Override
  public void build() {
    if (lps < 1) throw new IllegalArgumentException("lps must be 1 or more");
    if (population < 0) throw new IllegalArgumentException("population must be 0 or more");
    if (!(remote >= 0 && remote <= 1))
      throw new IllegalArgumentException("remote must be from 0 to 1");
    if (!(least >= 0 && least <= 1))
      throw new IllegalArgumentException("least must be from 0 to 1");
    if (work < 0) throw new IllegalArgumentException("work must be 0 or more");
    nodes = new Node[lps];
    for (int i = 0; i < lps; i++) nodes[i] = new Node();
  }

  @Override
  public void report(Results results) {
    long checksum = 0;
    for (Node node : nodes) checksum += mix(node.rng ^ mix(node.count + node.id())) + node.noise;
    results.put("checksum", "%016x".formatted(checksum));
  }

  @Override
  public double until() {
    return 10_000;
  }
}
