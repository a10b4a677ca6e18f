package org.weftsim.itests.process;

import java.util.List;
import org.weftsim.itests.harness.CompiledModel;
import org.weftsim.itests.harness.Result;
import org.weftsim.itests.harness.Trial;
import org.weftsim.itests.kernel.Engines;

/**
 * A model of three LPs, {@code a}, {@code b} and {@code c}, around a few lines of code. The first
 * runs them in {@code start}, and {@code say} prints the time and a text.
 */
final class Script {
  /** The line at which the code begins. */
  static final int FIRST_LINE = 2;

  private Script() {}

  static Trial of(String start) {
    return of(start, "");
  }

  /** The members of the model class follow the code, from the second line after it. */
  static Trial of(String start, String members) {
    String head =
        "import static org.weftsim.process.Task.*; import module java.base; import"
            + " org.weftsim.model.*; import org.weftsim.process.*; public class M implements Model"
            + " { static void script(Node self) {\n";
    String tail =
        """
        static Node a, b, c;
        static void say(Object text) { System.out.println(now() + " " + text); }
        static void at(double time, Runnable act) { spawn(() -> { hold(time); act.run(); }); }
        static class Node extends Lp<Runnable> {
          int count; Object kept;
          protected void start() { if (id() == 0) script(this); }
          protected void on(Runnable act) { act.run(); }
          void later(double delay, Runnable act) { after(delay, act); }
        }
        public void build() { a = new Node(); b = new Node(); c = new Node(); }
        }
        """;
    return CompiledModel.ofSource(head + start.strip() + "\n}\n" + members + "\n" + tail).trial();
  }

  /** Returns what a script prints, which must be the same in stocks and in a hostile order. */
  static List<String> lines(String start) {
    return run(of(start)).lines();
  }

  static Result run(Trial trial) {
    return Engines.sameAsPlain(trial.workers(3).check(1), Engines.parallel());
  }

  /** Returns the message of a script that fails, or is refused, alike in both engines. */
  static String failure(String start, String members) {
    return Engines.failsAsPlain(of(start, members).workers(3).check(1), Engines.parallel())
        .failure()
        .getMessage();
  }
}
