import java.util.*;
import java.util.function.*;
import java.util.stream.*;
import org.weftsim.model.*;

/** Steps a few LPs of the class Subject, which disturb each other so that they roll back. */
public class Rig implements Model {
  static Subject[] all;

  @Override
  public void build() {
    all = new Subject[4];
    for (int i = 0; i < all.length; i++) all[i] = new Subject();
  }

  @Override
  public void report(Results results) {
    for (Subject subject : all) subject.last();
    results.put("steps", Arrays.stream(all).mapToInt(subject -> subject.steps).sum());
  }
}

abstract class Probe extends Lp<Object> {
  enum Beat { STEP, NUDGE }

  int steps;
  int nudges;

  /** Changes the state and says what it finds. */
  abstract void step(int n) throws Exception;

  void receive(Object event) {
    say("got", event);
  }

  void last() {}

  @Override
  protected void start() {
    after(id() * 0.25, Beat.STEP);
  }

  @Override
  protected void on(Object event) {
    if (event == Beat.NUDGE) {
      nudges++;
    } else if (event != Beat.STEP) {
      receive(event);
    } else {
      try {
        step(steps++);
      } catch (Exception e) {
        throw new IllegalStateException(e);
      }
      send(next(), random().nextDouble(0.1), Beat.NUDGE);
      if (steps < 12) after(1, Beat.STEP);
    }
  }

  Subject next() {
    return Rig.all[(id() + 1) % Rig.all.length];
  }

  void say(Object... parts) {
    System.out.println(id() + "/" + nudges + " " + Arrays.deepToString(parts));
  }

  void fails(Runnable action) {
    try {
      action.run();
      say("no failure");
    } catch (NullPointerException | ClassCastException e) {
      say(e.getClass().getName());
    } catch (RuntimeException e) {
      say(e.toString());
    }
  }
}
