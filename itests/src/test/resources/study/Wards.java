import org.weftsim.model.*;

/** Patients who move between wards, and leave a row at each. */
public class Wards implements Model {
  @Param("wards, which only build reads") static int wards = 12;
  @Param("patients that each ward starts with") static int patients = 3;
  @Param("mean stay beyond the least") static double stay = 1;
  @Param("beds, which a ward counts when it is built and at each visit") static int beds = 4;
  @Param("what a visit costs, which only report reads") static double price = 1;
  @Param("the end time") static double horizon = 60;
  @Param("whether a visit looks at another ward") static boolean peek = false;
  @Param("rows for each visit") static int rows = 1;
  @Param("read by nothing") static int unused;

  enum Kind { ROUTINE, URGENT }

  record Visit(int patient, int number) {}

  static final ResultTable VISITS = new ResultTable("visits", "time", "ward", "patient", "kind", "seen");
  static final ResultTable NEVER = new ResultTable("never", "why");
  static Ward[] all;

  static class Ward extends Lp<Visit> {
    final ResultTable log = new ResultTable("log", "ward", "note");
    final int built = beds;
    long visits;

    @Override protected void start() {
      log.add(this, "opens, \"today\"");
      for (int i = 0; i < patients; i++) send(this, 1 + random().nextDouble(), new Visit(id() * 100 + i, 0));
    }

    @Override protected void on(Visit visit) {
      visits += beds - built + 1;
      Ward next = all[random().nextInt(all.length)];
      Kind kind = visit.number() % 5 == 0 ? Kind.URGENT : Kind.ROUTINE;
      for (int i = 0; i < rows; i++) VISITS.add(now(), this, visit.patient(), kind, peek ? next.visits : visits);
      send(next, 1 + stay * random().nextExponential(), new Visit(visit.patient(), visit.number() + 1));
    }
  }

  @Override public void build() {
    all = new Ward[wards];
    for (int i = 0; i < wards; i++) all[i] = new Ward();
    all[0].log.add(null, "built");
  }

  @Override public double until() { return horizon; }

  @Override public void report(Results results) {
    long visits = 0;
    for (Ward ward : all) {
      visits += ward.visits;
      ward.log.add(ward, "closes after " + ward.visits);
    }
    results.put("cost", price * visits);
  }
}
