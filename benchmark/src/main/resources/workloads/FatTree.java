import java.util.*;
import org.weftsim.model.*;

/** k-ary fat tree (Al-Fares 2008), ECMP, drop-tail, TCP Reno. Microseconds. */
public class FatTree implements Model {
  @Param("switch ports")
  static int k = 8;

  @Param("offered load")
  static double load = 0.4;

  @Param("packets in a port's buffer")
  static int buffer = 64;

  @Param("least RTO, us")
  static double minRto = 1000;

  @Param("milliseconds")
  static double ms = 10;

  static final double PROP = 1, BITS_PER_US = 10_000;
  static Host[] hosts;

  sealed interface Ev {}

  record Packet(int src, int dst, long flow, int seq, boolean ack, double stamp) implements Ev {
    int bytes() {
      return ack ? 64 : 1500;
    }
  }

  record Sent(Node.Port port) implements Ev {}

  record NewFlow() implements Ev {}

  record Timeout(Flow flow) implements Ev {}

  abstract static class Node extends Lp<Ev> {
    final List<Port> up = new StateList<>(), down = new StateList<>();
    long drops;

    @State
    class Port {
      final Node peer;
      final Queue<Packet> queue = new StateDeque<>();

      Port(Node peer) {
        this.peer = peer;
      }

      void offer(Packet p) {
        if (queue.size() >= buffer) {
          drops++;
          return;
        }
        queue.add(p);
        if (queue.size() == 1) after(p.bytes() * 8 / BITS_PER_US, new Sent(this));
      }

      void sent() {
        send(peer, PROP, queue.remove());
        if (!queue.isEmpty()) after(queue.peek().bytes() * 8 / BITS_PER_US, new Sent(this));
      }
    }

    void connect(Node above) {
      up.add(new Port(above));
      above.down.add(above.new Port(this));
    }
  }

  static class Switch extends Node {
    final int first, span;

    Switch(int first, int span) {
      this.first = first;
      this.span = span;
    }

    @Override
    protected void on(Ev e) {
      if (e instanceof Sent s) {
        s.port().sent();
        return;
      }
      Packet p = (Packet) e;
      int off = p.dst() - first;
      if (off >= 0 && off < span) down.get(off / (span / down.size())).offer(p);
      else
        up.get(
                Math.floorMod(
                    new SplittableRandom(Objects.hash(p.src(), p.dst(), p.flow(), id())).nextInt(),
                    up.size()))
            .offer(p);
    }
  }

  @State
  static class Flow {
    long id;
    int dst, size, una, next, dups;
    double cwnd = 10, ssthresh = 64, srtt, rttvar, rto = minRto, started;
    TimerId timer;
  }

  static class Host extends Node {
    final int addr;
    long flows, timeouts;
    final Map<Long, Flow> sending = new StateMap<>();
    final Map<Long, long[]> received = new StateMap<>();
    final List<Double> fct = new StateList<>();

    Host(int addr) {
      this.addr = addr;
    }

    @Override
    protected void start() {
      after(gap(), new NewFlow());
    }

    double gap() {
      return Distributions.exponential(random(), 45 * 1.2 / load);
    }

    @Override
    protected void on(Ev e) {
      switch (e) {
        case Sent s -> s.port().sent();
        case NewFlow n -> {
          Flow f = new Flow();
          f.id = (long) addr << 32 | flows++;
          f.started = now();
          f.dst = (addr + 1 + random().nextInt(hosts.length - 1)) % hosts.length;
          f.size = (int) Math.min(5000, Distributions.pareto(random(), 1.2, 10));
          sending.put(f.id, f);
          pump(f);
          arm(f);
          after(gap(), n);
        }
        case Timeout(Flow f) -> {
          timeouts++;
          f.ssthresh = Math.max(2, f.cwnd / 2);
          f.cwnd = 1;
          f.next = f.una;
          f.rto *= 2;
          pump(f);
          arm(f);
        }
        case Packet p when !p.ack() -> {
          BitSet got = BitSet.valueOf(received.getOrDefault(p.flow(), new long[0]));
          got.set(p.seq());
          received.put(p.flow(), got.toLongArray());
          up.getFirst()
              .offer(new Packet(addr, p.src(), p.flow(), got.nextClearBit(0), true, p.stamp()));
        }
        case Packet p -> {
          Flow f = sending.get(p.flow());
          if (f == null) return;
          if (p.seq() > f.una) {
            double rtt = now() - p.stamp();
            f.rttvar = f.srtt == 0 ? rtt / 2 : 0.75 * f.rttvar + 0.25 * Math.abs(f.srtt - rtt);
            f.srtt = f.srtt == 0 ? rtt : 0.875 * f.srtt + 0.125 * rtt;
            f.rto = Math.max(minRto, f.srtt + 4 * f.rttvar);
            f.cwnd += f.cwnd < f.ssthresh ? 1 : 1 / f.cwnd;
            f.una = p.seq();
            f.next = Math.max(f.next, f.una);
            f.dups = 0;
            if (f.una == f.size) {
              cancel(f.timer);
              sending.remove(f.id);
              fct.add(now() - f.started);
              return;
            }
            arm(f);
          } else if (++f.dups == 3) {
            f.cwnd = f.ssthresh = Math.max(2, f.cwnd / 2);
            emit(f, f.una);
          }
          pump(f);
        }
      }
    }

    void emit(Flow f, int seq) {
      up.getFirst().offer(new Packet(addr, f.dst, f.id, seq, false, now()));
    }

    void pump(Flow f) {
      while (f.next < f.size && f.next < f.una + (int) f.cwnd) emit(f, f.next++);
    }

    void arm(Flow f) {
      cancel(f.timer);
      f.timer = after(f.rto, new Timeout(f));
    }
  }

  @Override
  public void build() {
    int h = k / 2;
    hosts = new Host[k * h * h];
    Switch[] core = new Switch[h * h];
    Arrays.setAll(core, i -> new Switch(0, hosts.length));
    for (int pod = 0; pod < k; pod++) {
      Switch[] agg = new Switch[h];
      for (int a = 0; a < h; a++) {
        agg[a] = new Switch(pod * h * h, h * h);
        for (int c = 0; c < h; c++) agg[a].connect(core[a * h + c]);
      }
      for (int e = 0; e < h; e++) {
        int base = (pod * h + e) * h;
        Switch edge = new Switch(base, h);
        for (Switch a : agg) edge.connect(a);
        for (int i = base; i < base + h; i++) (hosts[i] = new Host(i)).connect(edge);
      }
    }
  }

  @Override
  public double until() {
    return ms * 1000;
  }

  @Override
  public void report(Results r) {
    double[] all =
        Arrays.stream(hosts).flatMap(x -> x.fct.stream()).mapToDouble(d -> d).sorted().toArray();
    r.put("flows", all.length);
    for (double q : new double[] {50, 99, 99.9})
      r.put("fct p" + q, all.length == 0 ? Double.NaN : all[(int) (q / 100 * all.length)]);
    long sum = 0;
    for (double t : all) sum = sum * 1_000_003 + Double.doubleToLongBits(t);
    r.put("timeouts", Arrays.stream(hosts).mapToLong(x -> x.timeouts).sum());
    r.put("checksum", Long.toHexString(sum));
  }
}
