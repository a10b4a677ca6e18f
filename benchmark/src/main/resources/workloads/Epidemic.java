import java.util.*;
import org.weftsim.model.*;

/** SEIR on households and workplaces. Days. */
public class Epidemic implements Model {
  @Param("people")
  static int people = 200_000;

  @Param("chance of infection per contact")
  static double beta = 0.04;

  @Param("infectious share that triggers a lockdown")
  static double trigger = 0.03;

  @Param("mean days of immunity")
  static double immunity = 120;

  @Param("days")
  static double days = 240;

  enum Health {
    S,
    E,
    I,
    R
  }

  enum Ev {
    INFECTIOUS,
    CONTACT,
    RECOVER,
    WANE,
    DAY
  }

  static final List<Person> everyone = new StateList<>();
  static final Map<Health, Integer> count = new StateMap<>();
  static boolean lockdown;

  @State
  static class Place {
    final List<Person> members = new StateList<>();
  }

  static class Person extends Lp<Ev> {
    Health health = Health.S;
    Place home, work;
    int age, infections, caused;
    TimerId next;

    void become(Health h) {
      count.merge(health, -1, Integer::sum);
      count.merge(h, 1, Integer::sum);
      health = h;
    }

    @Override
    protected void start() {
      if (id() % 2000 == 0) expose();
    }

    void expose() {
      become(Health.E);
      infections++;
      after(Distributions.gamma(random(), 3, 1), Ev.INFECTIOUS);
    }

    @Override
    protected void on(Ev e) {
      switch (e) {
        case INFECTIOUS -> {
          become(Health.I);
          after(Distributions.gamma(random(), 3, 2), Ev.RECOVER);
          next = after(Distributions.exponential(random(), 0.1), Ev.CONTACT);
        }
        case CONTACT -> {
          double u = random().nextDouble();
          List<Person> pool =
              u < 0.4
                  ? home.members
                  : u < 0.85 ? (lockdown || work == null ? home : work).members : everyone;
          Person other = pool.get(random().nextInt(pool.size()));
          if (other.health == Health.S && random().nextDouble() < beta) {
            other.expose();
            caused++;
          }
          next = after(Distributions.exponential(random(), 0.1), Ev.CONTACT);
        }
        case RECOVER -> {
          become(Health.R);
          cancel(next);
          after(Distributions.exponential(random(), immunity), Ev.WANE);
        }
        case WANE -> become(Health.S);
        default -> {}
      }
    }
  }

  static class Government extends Lp<Ev> {
    final TimeSeries curve = new TimeSeries(1);
    int daysLocked;

    @Override
    protected void start() {
      after(1, Ev.DAY);
    }

    @Override
    protected void on(Ev e) {
      long sick = everyone.stream().filter(p -> p.health == Health.I).count();
      curve.add(sick);
      lockdown = sick > people * (lockdown ? trigger / 3 : trigger);
      if (lockdown) daysLocked++;
      after(1, Ev.DAY);
    }
  }

  Government gov;

  @Override
  public void build() {
    Random rng = new Random(42);
    while (everyone.size() < people) {
      Place home = new Place();
      for (int n = 1 + rng.nextInt(5); n > 0 && everyone.size() < people; n--) {
        Person p = new Person();
        p.home = home;
        p.age = rng.nextInt(90);
        home.members.add(p);
        everyone.add(p);
      }
    }
    List<Person> workers =
        new ArrayList<>(everyone.stream().filter(p -> p.age > 5 && p.age < 65).toList());
    Collections.shuffle(workers, rng);
    for (int i = 0; i < workers.size(); ) {
      Place w = new Place();
      for (int n = 5 + rng.nextInt(40); n > 0 && i < workers.size(); n--) {
        Person p = workers.get(i++);
        p.work = w;
        w.members.add(p);
      }
    }
    count.put(Health.S, people);
    gov = new Government();
  }

  @Override
  public double until() {
    return days;
  }

  @Override
  public void report(Results r) {
    r.put("infectious", gov.curve);
    r.put("daysLocked", gov.daysLocked);
    r.put("final", count.toString());
    long sum = 0, infections = 0;
    for (Person p : everyone) {
      sum = sum * 1_000_003 + p.health.ordinal() + 4L * p.infections + 1024L * p.caused;
      infections += p.infections;
    }
    r.put("infections", infections);
    r.put("checksum", Long.toHexString(sum));
  }
}
