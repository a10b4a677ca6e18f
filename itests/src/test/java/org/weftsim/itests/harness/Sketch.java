package org.weftsim.itests.harness;

import java.util.stream.Stream;

/**
 * A small model around a few lines of code. The model class is {@code M}, its LP class {@code Node}
 * takes any event, and {@code Tick} is an event. Every part is on one line of its own, so that
 * tests can name lines.
 */
public final class Sketch {
  /** The line of {@link #start}'s code. */
  public static final int START_LINE = 7;

  private String members = "";
  private String fields = "";
  private String start = "";
  private String on = "";
  private String build = "node = new Node();";
  private String report = "";

  /** Sets the members of the model class. */
  public Sketch members(String code) {
    members = code;
    return this;
  }

  /** Sets the members of the LP class. */
  public Sketch fields(String code) {
    fields = code;
    return this;
  }

  /** Sets the body of {@code start}. */
  public Sketch start(String code) {
    start = code;
    return this;
  }

  /** Sets the body of {@code on(Object event)}. */
  public Sketch on(String code) {
    on = code;
    return this;
  }

  /** Sets the body of {@code build}, which otherwise puts one LP in {@code M.node}. */
  public Sketch build(String code) {
    build = code;
    return this;
  }

  /** Sets the body of {@code report(Results results)}. */
  public Sketch report(String code) {
    report = code;
    return this;
  }

  /** Compiles the model. */
  public CompiledModel compile() {
    return CompiledModel.ofSource(
        """
        import module java.base; import org.weftsim.model.*;
        public class M implements Model {
          record Tick() {} static Node node; static void say(Object text) { System.out.println(text); }
          %s
          static class Node extends Lp<Object> {
            %s
            protected void start() { %s }
            protected void on(Object event) { %s }
          }
          public void build() { %s }
          public void report(Results results) { %s }
        }
        """
            .formatted(
                Stream.of(members, fields, start, on, build, report)
                    .map(code -> code.replace('\n', ' '))
                    .toArray()));
  }

  /** Compiles the model and begins to describe a run. */
  public Trial trial() {
    return compile().trial();
  }
}
