package org.weftsim.weaver.runtime;

import java.lang.reflect.Parameter;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.LpCalls;
import org.weftsim.jit.DontInline;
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
import org.weftsim.run.Program;
import org.weftsim.run.WaitingTasks;
import org.weftsim.run.WhatIf;

/** A woven model, as the kernel sees it. */
public final class StockProgram implements WovenProgram {
  /** The type of the globals' root: the model object's word, then the static fields. */
  public static final int STATICS_TYPE = BuiltIn.CONSTANT + 1;

  /** The reference to the globals' root. */
  public static final long STATICS = Refs.root(Refs.GLOBALS, STATICS_TYPE);

  private final Program base;
  private final Layouts layouts;
  private final Codec codec;

  /** Adds state in stocks to a program that loads and starts the woven classes. */
  public StockProgram(Program base, Layouts layouts, Codec codec) {
    this.base = base;
    this.layouts = layouts;
    this.codec = codec;
  }

  @Override
  public Model instantiate(Map<String, String> settings) {
    Model model = base.instantiate(settings);
    long word = codec.store(model);
    Ram.putLong(StateThread.write(STATICS, 0, Long.BYTES), word);
    return model;
  }

  @Override
  public void change(WhatIf changes, WhatIf.Ahead ahead) {
    base.change(changes, ahead);
  }

  @Override
  public List<Parameter> parameters() {
    return base.parameters();
  }

  @Override
  public boolean callsC() {
    return base.callsC();
  }

  @Override
  public ModelSchema schema() {
    return new StockSchema(base.schema(), codec);
  }

  @Override
  public WordStorage storage(long ref) {
    return new StockStorage(codec, ref);
  }

  @Override
  public int constantType() {
    return BuiltIn.CONSTANT;
  }

  @Override
  public void checkEvent(Object event) {
    codec.store(event);
  }

  @Override
  public @Nullable Object decode(long word) {
    return codec.decode(word);
  }

  @Override
  public long encode(@Nullable Object value) {
    return codec.store(value);
  }

  @Override
  public long wordOf(Object value, ValueTable values) {
    return Codec.wordOf(value, values);
  }

  @Override
  public @Nullable String sourceFrame(StackTraceElement frame) {
    return base.sourceFrame(frame);
  }

  @Override
  public Shapes shapes() {
    return layouts;
  }

  @Override
  public int staticsType() {
    return STATICS_TYPE;
  }

  @Override
  public int typeOf(Lp<?> lp) {
    return ((LpObject<?>) lp).weft$type();
  }

  @Override
  public long rootBytes(int type) {
    return layouts.rootBytes(type);
  }

  @Override
  public void moved() {
    codec.reloadStatics();
  }

  @Override
  public Model model() {
    return (Model) Objects.requireNonNull(codec.load(StateThread.read(STATICS)));
  }

  @Override
  public int pack(Object event, PayloadBuffer payloads) {
    if (event instanceof Record && event instanceof Encodable empty) {
      return Refs.type(empty.weft$word());
    } else if (event instanceof PackedRecord record) {
      record.weft$pack(payloads.reserve(record.weft$bytes()));
      return record.weft$type();
    }
    long word = StateThread.export(codec.store(event));
    Ram.putLong(payloads.skip(Long.BYTES), word);
    return BuiltIn.CONSTANT;
  }

  @Override
  public Object unpack(int type, long address) {
    return type == BuiltIn.CONSTANT
        ? Objects.requireNonNull(codec.load(address))
        : codec.record(type, address);
  }

  @Override
  @DontInline
  public void start(int lp, int rootType) {
    LpCalls.start(codec.lp(Refs.root(lp, rootType)));
  }

  @Override
  @DontInline
  public void deliver(int lp, int rootType, int type, long address) {
    LpCalls.on(codec.lp(Refs.root(lp, rootType)), unpack(type, address));
  }

  @Override
  public Lp<?> lp(int lp, int rootType) {
    return codec.lp(Refs.root(lp, rootType));
  }

  @Override
  public Map<String, String> fields(int lp, int rootType) {
    Map<String, String> shown = new Inspector(layouts, codec).fields(Refs.root(lp, rootType));
    shown.remove("weft$tasks");
    shown.putAll(WaitingTasks.toInspect(lp(lp, rootType)));
    return shown;
  }
}
