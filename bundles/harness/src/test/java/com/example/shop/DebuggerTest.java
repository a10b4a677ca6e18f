package com.example.shop;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.jdi.Bootstrap;
import com.sun.jdi.Method;
import com.sun.jdi.ObjectReference;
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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.weftsim.harness.Scenario;
import org.weftsim.model.Lp;
import org.weftsim.model.Model;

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

  static final class Debuggee {
    private Debuggee() {}

    public static void main(String[] words) {
      System.out.print(Scenario.of(Counting.class).until(2.5).run().events());
    }
  }

  @Test
  @Timeout(60)
  void aBreakpointInAnEventShowsItsArgumentAndTheFieldsOfItsLp() throws Exception {
    VirtualMachine machine = launch();
    try {
      assertThat(stops(machine)).containsExactly("\"TICK\" 0", "\"TICK\" 1");
      assertThat(machine.process().inputReader().readLine()).isEqualTo("2");
    } finally {
      machine.process().destroyForcibly();
    }
  }

  private static VirtualMachine launch() throws Exception {
    LaunchingConnector connector = Bootstrap.virtualMachineManager().defaultConnector();
    Map<String, Connector.Argument> arguments = connector.defaultArguments();
    arguments.get("main").setValue(Debuggee.class.getName());
    arguments.get("options").setValue("-cp \"" + System.getProperty("java.class.path") + "\"");
    return connector.launch(arguments);
  }

  private static List<String> stops(VirtualMachine machine) throws Exception {
    ClassPrepareRequest loading = machine.eventRequestManager().createClassPrepareRequest();
    loading.addClassFilter(Counter.class.getName());
    loading.enable();
    List<String> stops = new ArrayList<>();
    while (true) {
      EventSet events = machine.eventQueue().remove();
      for (Event event : events) {
        if (event instanceof ClassPrepareEvent loaded) {
          Method on = loaded.referenceType().methodsByName("on", signatureOfOn()).getFirst();
          machine
              .eventRequestManager()
              .createBreakpointRequest(on.allLineLocations().getFirst())
              .enable();
        } else if (event instanceof BreakpointEvent hit) {
          StackFrame frame = hit.thread().frame(0);
          var signal = (ObjectReference) frame.getValue(frame.visibleVariableByName("signal"));
          stops.add(field(signal, "name") + " " + field(frame.thisObject(), "count"));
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
