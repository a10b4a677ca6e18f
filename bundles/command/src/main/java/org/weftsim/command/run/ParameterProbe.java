package org.weftsim.command.run;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Program;
import org.weftsim.model.Model;

/**
 * A program that initializes a model's classes, and then builds nothing. Defaults are the values of
 * static initializers, which only an engine can run.
 */
record ParameterProbe(Program program) implements Program {
  @Override
  public Model instantiate(Map<String, String> settings) {
    program.instantiate(settings);
    return () -> {};
  }

  @Override
  public List<Parameter> parameters() {
    return program.parameters();
  }

  @Override
  public void checkEvent(Object event) {
    program.checkEvent(event);
  }

  @Override
  public @Nullable String sourceFrame(StackTraceElement frame) {
    return program.sourceFrame(frame);
  }
}
