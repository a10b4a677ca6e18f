import java.util.*;
import org.weftsim.model.*;

/**
 * What bin/weft-prepare runs: it uses the parts of javac and Weft that most models need, and runs
 * long enough to run in both kinds of window.
 */
public class Training implements Model {
  @Param("number of stations")
  static int lps = 2;

  static Station[] stations;

  sealed interface Event {}

  record Arrival(String name) implements Event {}

  record Departure() implements Event {}

  @State
  static class Job {
    String name;
  }

  static class Station extends Lp<Event> {
    final Deque<Job> queue = new ArrayDeque<>();
    final Map<String, List<Job>> byName = new HashMap<>();
    final Set<String> names = new TreeSet<>(Comparator.comparing(String::length));
    final long[] served = new long[1];

    @Override
    protected void start() {
      after(1, new Arrival("job " + id()));
    }

    @Override
    protected void on(Event event) {
      switch (event) {
        case Arrival(String name) -> {
          Job job = new Job();
          job.name = name;
          queue.addLast(job);
          if (names.add(name)) byName.computeIfAbsent(name, _ -> new ArrayList<>()).add(job);
          after(random().nextExponential(), new Departure());
        }
        case Departure _ -> {
          served[0]++;
          if (now() > 60) stations[0].served[0]++;
          send(stations[random().nextInt(lps)], 1, new Arrival(queue.removeFirst().name));
        }
      }
    }
  }

  @Override
  public void build() {
    stations = new Station[lps];
    for (int i = 0; i < lps; i++) stations[i] = new Station();
  }

  @Override
  public void report(Results results) {
    results.put("served", "%d".formatted(stations[0].served[0]));
  }

  @Override
  public double until() {
    return 80;
  }
}
