package org.weftsim.kernel.fake;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Parameter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.weftsim.engine.Host;
import org.weftsim.engine.TimerKey;
import org.weftsim.memory.PayloadBuffer;
import org.weftsim.memory.Ram;
import org.weftsim.memory.Refs;
import org.weftsim.memory.Shapes;
import org.weftsim.memory.StateThread;
import org.weftsim.memory.ValueTable;
import org.weftsim.memory.WordStorage;
import org.weftsim.memory.WovenProgram;
import org.weftsim.model.Lp;
import org.weftsim.model.Model;
import org.weftsim.run.ModelSchema;

/**
 * A program that needs no weaving. An event is a letter, and an LP's state is the letters of its
 * events so far, eight at most. Whatever else an event does is in the script for its letter.
 */
public final class ScriptedProgram implements WovenProgram {
  static final int LP = 1;
  private static final int STATICS = 2;
  private static final int EVENT = 3;

  private final int lps;
  private final Map<Integer, Consumer<ScriptedLp>> starts = new HashMap<>();
  private final Map<Character, Consumer<ScriptedLp>> scripts = new HashMap<>();
  private final Map<Character, TimerKey> timers = new HashMap<>();
  private final StringBuilder executions = new StringBuilder();

  /** Creates a program of so many LPs, which do nothing yet. */
  public ScriptedProgram(int lps) {
    this.lps = lps;
  }

  /** Sets what an LP does in its {@code start}. */
  public ScriptedProgram atStart(int lp, Consumer<ScriptedLp> script) {
    starts.put(lp, script);
    return this;
  }

  /** Sets what an event does, besides adding its letter to the state. */
  public ScriptedProgram on(char event, Consumer<ScriptedLp> script) {
    scripts.put(event, script);
    return this;
  }

  /** Returns every execution so far, with those that were undone and those that were replays. */
  public String executions() {
    return executions.toString();
  }

  int lps() {
    return lps;
  }

  static String stateAt(long root) {
    StringBuilder letters = new StringBuilder();
    for (long word = Ram.getLong(root); word != 0; word >>>= Byte.SIZE) {
      letters.append((char) (word & 0xff));
    }
    return letters.reverse().toString();
  }

  @Override
  public void start(int lp, int rootType) {
    starts.getOrDefault(lp, _ -> {}).accept(new ScriptedLp(lp, timers));
  }

  @Override
  public void deliver(int lp, int rootType, int type, long address) {
    char event = unpack(type, address);
    executions.append(event);
    long state = StateThread.write(Refs.root(lp, LP), 0, Long.BYTES);
    Ram.putLong(state, (Ram.getLong(state) << Byte.SIZE) | event);
    scripts.getOrDefault(event, _ -> {}).accept(new ScriptedLp(lp, timers));
  }

  @Override
  public int pack(Object event, PayloadBuffer payloads) {
    checkEvent(event);
    Ram.putLong(payloads.reserve(Long.BYTES), (Character) event);
    return EVENT;
  }

  @Override
  public Character unpack(int type, long address) {
    return (char) Ram.getLong(address);
  }

  @Override
  public Object decode(long word) {
    throw new UnsupportedOperationException("a script keeps no values");
  }

  @Override
  public long encode(Object value) {
    throw new UnsupportedOperationException("a script keeps no values");
  }

  @Override
  public long wordOf(Object value, ValueTable values) {
    throw new UnsupportedOperationException("a script keeps no values");
  }

  @Override
  public void checkEvent(Object event) {
    assertThat(event).isInstanceOf(Character.class);
  }

  @Override
  public Shapes shapes() {
    return new OneWordTypes();
  }

  @Override
  public ModelSchema schema() {
    return new OneWordTypes();
  }

  @Override
  public int staticsType() {
    return STATICS;
  }

  @Override
  public int typeOf(Lp<?> lp) {
    return LP;
  }

  @Override
  public int constantType() {
    return EVENT;
  }

  @Override
  public long rootBytes(int type) {
    return Long.BYTES;
  }

  @Override
  public void moved() {
    // It keeps no view of a stock.
  }

  @Override
  public Model model() {
    return () -> IntStream.range(0, lps).forEach(_ -> Host.current().register(null));
  }

  @Override
  public Model instantiate(Map<String, String> settings) {
    return model();
  }

  @Override
  public List<Parameter> parameters() {
    return List.of();
  }

  @Override
  public Map<String, String> fields(int lp, int rootType) {
    return Map.of("state", new ScriptedLp(lp, timers).state());
  }

  @Override
  public WordStorage storage(long ref) {
    throw new IllegalArgumentException("a scripted program has no collections");
  }

  @Override
  public String sourceFrame(StackTraceElement frame) {
    return frame.toString();
  }
}
