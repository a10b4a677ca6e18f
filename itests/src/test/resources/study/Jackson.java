import org.weftsim.model.*;

/** An open network of four M/M/1 nodes, whose mean populations are 4, 3/7, 1.5 and 0.25. */
public class Jackson implements Model {
  static final double[] SERVICE = {0.04, 0.03, 0.06, 0.05};
  static final double WARM_UP = 100;
  static Node[] nodes;

  enum Event { ENTER, ARRIVE, DONE }

  static class Node extends Lp<Event> {
    final Resource<Double> server = new Resource<Double>(1).warmUp(WARM_UP);
    final Level population = new Level().warmUp(WARM_UP);

    @Override
    protected void start() {
      if (id() == 3) after(Distributions.exponential(random(), 0.25), Event.ENTER);
    }

    @Override
    protected void on(Event event) {
      if (event == Event.ENTER) start();
      if (event != Event.DONE) {
        population.add(1);
        if (server.request(now())) serve();
        return;
      }
      population.add(-1);
      if (server.release() != null) serve();
      if (id() == 0) {
        send(nodes[1 + random().nextInt(2)], 0, Event.ARRIVE);
      } else if (id() != 2 || Distributions.bernoulli(random(), 0.6)) {
        send(nodes[0], 0, Event.ARRIVE);
      }
    }

    void serve() {
      after(Distributions.exponential(random(), SERVICE[id()]), Event.DONE);
    }
  }

  @Override
  public void build() {
    nodes = new Node[] {new Node(), new Node(), new Node(), new Node()};
  }

  @Override
  public void report(Results results) {
    for (Node node : nodes) results.put("node" + (node.id() + 1), node.population.mean());
  }

  @Override
  public double until() {
    return 5000;
  }
}
