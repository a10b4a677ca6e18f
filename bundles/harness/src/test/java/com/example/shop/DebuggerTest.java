package com.example.shop;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.jdi.Bootstrap;
import com.sun.jdi.Location;
import com.sun.jdi.ObjectReference;
import com.sun.jdi.ReferenceType;
import com.sun.jdi.StackFrame;
import com.sun.jdi.VirtualMachine;
import com.sun.jdi.connect.Connector;
import com.sun.jdi.connect.LaunchingConnector;
import com.sun.jdi.event.BreakpointEvent;
import com.sun.jdi.event.ClassPrepareEvent;
import com.sun.jdi.event.Event;
import com.sun.jdi.event.EventSet;
import com.sun.jdi.event.VMDisconnectEvent;
import com.sun.jdi.request.ClassPrepareRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.weftsim.harness.Scenario;
import org.weftsim.model.Lp;
import org.weftsim.model.Model;
import org.weftsim.process.Site;
import org.weftsim.process.Task;

/** Does what an IDE does, through the same interface, in a JVM that has none of Weft's flags. */
class DebuggerTest {
  enum Signal {
    TICK
  }

  static class Counter extends Lp<Signal> {
    int count;

    @Override
    protected void start() {
      after(1, Signal.TICK);
    }

    @Override
    protected void on(Signal signal) {
      count++;
      after(1, signal);
    }
  }

  public static class Counting implements Model {
    @Override
    public void build() {
      var _ = new Counter();
    }
  }

  public static class Waiting extends Site implements Model {
    int rounds;

    @Override
    protected void start() {
      Task.spawn(() -> nap("siesta", 2));
    }

    @SuppressWarnings("UnusedVariable") // Only the debugger reads it.
    void nap(String name, int length) {
      double began = now();
      Task.hold(length);
      rounds++;
    }

    @Override
    public void build() {}
  }

  static final class Debuggee {
    private Debuggee() {}

    public static void main(String[] words) {
      System.out.print(
          Scenario.of(words.length == 0 ? Counting.class : Waiting.class)
              .until(2.5)
              .run()
              .events());
    }
  }

  @Test
  @Timeout(60)
  void aBreakpointInAnEventShowsItsArgumentAndTheFieldsOfItsLp() throws Exception {
    VirtualMachine machine = launch("");
    try {
      assertThat(
              stops(machine, Counter.class, DebuggerTest::startOfOn, DebuggerTest::signalAndCount))
          .containsExactly("\"TICK\" 0", "\"TICK\" 1");
      assertThat(machine.process().inputReader().readLine()).isEqualTo("2");
    } finally {
      machine.process().destroyForcibly();
    }
  }

  @Test
  @Timeout(60)
  void breakpointsInATaskAreHitOnceEachAndShowItsLocalsAfterAWait() throws Exception {
    VirtualMachine machine = launch(" waiting");
    try {
      List<String> stops =
          stops(machine, Waiting.class, DebuggerTest::linesOfNap, DebuggerTest::locals);
      String after = "began=0.0 length=2 name=\"siesta\" rounds=";
      assertThat(stops)
          .containsExactly("length=2 name=\"siesta\" rounds=0", after + 0, after + 0, after + 1);
    } finally {
      machine.process().destroyForcibly();
    }
  }

  private interface Question<T, R> {
    R ask(T subject) throws Exception;
  }

  private static List<Location> linesOfNap(ReferenceType type) throws Exception {
    return type.allLineLocations().stream()
        .filter(line -> line.method().name().equals("nap"))
        .toList();
  }

  private static String locals(StackFrame frame) throws Exception {
    return frame.visibleVariables().stream()
            .map(local -> local.name() + "=" + frame.getValue(local))
            .sorted()
            .collect(Collectors.joining(" "))
        + " rounds="
        + field(frame.thisObject(), "rounds");
  }

  private static List<Location> startOfOn(ReferenceType type) throws Exception {
    return List.of(
        type.methodsByName("on", signatureOfOn()).getFirst().allLineLocations().getFirst());
  }

  private static String signalAndCount(StackFrame frame) throws Exception {
    var signal = (ObjectReference) frame.getValue(frame.visibleVariableByName("signal"));
    return field(signal, "name") + " " + field(frame.thisObject(), "count");
  }

  private static VirtualMachine launch(String words) throws Exception {
    LaunchingConnector connector = Bootstrap.virtualMachineManager().defaultConnector();
    Map<String, Connector.Argument> arguments = connector.defaultArguments();
    arguments.get("main").setValue(Debuggee.class.getName() + words);
    arguments.get("options").setValue("-cp \"" + System.getProperty("java.class.path") + "\"");
    return connector.launch(arguments);
  }

  private static List<String> stops(
      VirtualMachine machine,
      Class<?> type,
      Question<ReferenceType, List<Location>> breakpoints,
      Question<StackFrame, String> seen)
      throws Exception {
    ClassPrepareRequest loading = machine.eventRequestManager().createClassPrepareRequest();
    loading.addClassFilter(type.getName());
    loading.enable();
    List<String> stops = new ArrayList<>();
    while (true) {
      EventSet events = machine.eventQueue().remove();
      for (Event event : events) {
        if (event instanceof ClassPrepareEvent loaded) {
          for (Location line : breakpoints.ask(loaded.referenceType())) {
            machine.eventRequestManager().createBreakpointRequest(line).enable();
          }
        } else if (event instanceof BreakpointEvent hit) {
          stops.add(seen.ask(hit.thread().frame(0)));
        } else if (event instanceof VMDisconnectEvent) {
          return stops;
        }
      }
      events.resume();
    }
  }

  private static String signatureOfOn() {
    return "(" + Signal.class.descriptorString() + ")V";
  }

  private static String field(ObjectReference object, String name) {
    return object.getValue(object.referenceType().fieldByName(name)).toString();
  }
}
