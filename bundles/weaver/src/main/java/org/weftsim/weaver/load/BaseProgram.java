package org.weftsim.weaver.load;

import static java.lang.constant.ConstantDescs.CLASS_INIT_NAME;

import java.lang.classfile.ClassModel;
import java.lang.classfile.MethodModel;
import java.lang.classfile.constantpool.ClassEntry;
import java.lang.classfile.constantpool.PoolEntry;
import java.lang.classfile.instruction.LineNumber;
import java.lang.reflect.AccessFlag;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.SimulationThread;
import org.weftsim.engine.Storable;
import org.weftsim.engine.TaskEvent;
import org.weftsim.model.Model;
import org.weftsim.run.ModelSchema;
import org.weftsim.run.Program;
import org.weftsim.run.WhatIf;
import org.weftsim.weaver.LinkedClasses;
import org.weftsim.weaver.calls.EnumHashes;
import org.weftsim.weaver.calls.Output;
import org.weftsim.weaver.classes.ModelClasses;
import org.weftsim.weaver.code.Methods;
import org.weftsim.weaver.code.Rethrow;
import org.weftsim.weaver.params.ParamField;
import org.weftsim.weaver.params.Parameters;
import org.weftsim.weaver.state.DeclaredSchema;

/** What a program does the same way in both engines. */
final class BaseProgram implements Program {
  private final ModelClasses source;
  private final ModelClasses common;
  private final String modelClass;
  private final ClassLoader loader;
  private final ModelSchema schema;
  private final ParameterReaders readers;
  private final Map<String, Set<String>> ownMethods = new HashMap<>();
  private volatile List<Parameter> described = List.of();
  private boolean used;
  private @Nullable InitialState initial;
  private @Nullable Parameters parameters;

  /** Takes the classes as they were written, and as the state pass gets them. */
  BaseProgram(
      ModelClasses source,
      ModelClasses common,
      String modelClass,
      ParameterReaders readers,
      ClassLoader loader) {
    this.readers = readers;
    this.source = source;
    this.common = common;
    this.modelClass = modelClass.replace('/', '.');
    this.loader = loader;
    this.schema = new DeclaredSchema(common, modelClass, loader, this::initialize);
    for (ClassModel model : source.all()) {
      Set<String> names = new HashSet<>();
      model.methods().forEach(method -> names.add(method.methodName().stringValue()));
      ownMethods.put(model.thisClass().asInternalName().replace('/', '.'), names);
    }
  }

  @Override
  public Model instantiate(Map<String, String> settings) {
    initialize().set(settings);
    try {
      Constructor<?> constructor = loader.loadClass(modelClass).getDeclaredConstructor();
      constructor.setAccessible(true);
      return (Model) constructor.newInstance();
    } catch (InvocationTargetException e) {
      throw Rethrow.unchecked(Objects.requireNonNull(e.getCause()));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the verifier saw the constructor of " + modelClass, e);
    }
  }

  @Override
  public void change(WhatIf changes, WhatIf.Ahead ahead) {
    Objects.requireNonNull(parameters)
        .change(changes.parameters())
        .forEach((name, field) -> readers.check(name, field, ahead, changes.warnings()));
  }

  /** Runs the static initializers, and notes the parameters' defaults. */
  Parameters initialize() {
    if (initial != null && parameters != null && initial.isExact()) {
      initial.restore();
      return parameters;
    } else if (used) {
      throw new IllegalStateException("a program serves one run; load the model again");
    }
    used = true;
    SimulationThread thread = SimulationThread.current();
    Parameters found;
    thread.initializing = true;
    try {
      found = initial == null ? runInitializers() : initial.record(this::runInitializers);
    } finally {
      thread.initializing = false;
    }
    described = found.describe();
    parameters = found;
    return found;
  }

  @Override
  public void prepareForReuse() {
    initial = callsC() ? null : new InitialState(source, common.withoutCopies(), loader);
  }

  @Override
  public boolean canRunAgain() {
    return initial != null && parameters != null && initial.isExact();
  }

  @Override
  public boolean canResumeAgain() {
    return initial != null && canRunAgain() && !initial.hasArraysInConstants();
  }

  private Parameters runInitializers() {
    pinLibraryEnums();
    for (String name : common.bytes().keySet()) {
      // An initializer must not run within an event, where what it makes would be an LP's.
      if (!source.contains(name) && common.declared(name, CLASS_INIT_NAME, "()V").isPresent()) {
        runInitializer(name.replace('/', '.'));
      }
    }
    List<ParamField> fields = new ArrayList<>();
    for (String name : new TreeSet<>(ownMethods.keySet())) {
      runInitializer(name);
      fields.addAll(ParamField.in(source.get(name.replace('.', '/'))));
    }
    return new Parameters(fields, loader);
  }

  private void runInitializer(String name) {
    try {
      Class.forName(name, true, loader);
    } catch (ExceptionInInitializerError e) {
      throw Rethrow.unchecked(Objects.requireNonNullElse(e.getCause(), e));
    } catch (ClassNotFoundException e) {
      throw new LinkageError(name + " was defined", e);
    }
  }

  @Override
  public List<Parameter> parameters() {
    return described;
  }

  @Override
  public boolean callsC() {
    return source.contains(LinkedClasses.NATIVE_LP);
  }

  @Override
  public ModelSchema schema() {
    return schema;
  }

  @Override
  public void checkEvent(Object event) {
    if (!(event instanceof TaskEvent.Checked)) {
      Storable.check(event);
    }
  }

  @Override
  public @Nullable String sourceFrame(StackTraceElement frame) {
    boolean own =
        ownMethods.getOrDefault(frame.getClassName(), Set.of()).contains(Output.methodOf(frame));
    boolean linked = LinkedClasses.includes(frame.getClassName().replace('.', '/'));
    // A generated bridge has the name of the method that it calls, but no lines.
    boolean generated = frame.getLineNumber() < 0 && frame.getFileName() != null;
    return own && !linked && !generated && !isBridge(frame) ? Output.describe(frame) : null;
  }

  /** A bridge that javac adds has the line of its class, and one engine may pass it by. */
  private synchronized boolean isBridge(StackTraceElement frame) {
    boolean bridge = false;
    for (MethodModel method : source.get(frame.getClassName().replace('.', '/')).methods()) {
      if (method.methodName().equalsString(Output.methodOf(frame))
          && hasLine(method, frame.getLineNumber())) {
        if (!method.flags().has(AccessFlag.BRIDGE)) {
          return false;
        }
        bridge = true;
      }
    }
    return bridge;
  }

  private static boolean hasLine(MethodModel method, int line) {
    return Methods.code(method).stream()
        .anyMatch(element -> element instanceof LineNumber number && number.line() == line);
  }

  /** The model's own enums pin their hashes as they are constructed. */
  private void pinLibraryEnums() {
    for (ClassModel model : source.all()) {
      for (PoolEntry entry : model.constantPool()) {
        if (entry instanceof ClassEntry type && !source.contains(type.asInternalName())) {
          Object[] constants = constantsOf(type.asInternalName());
          for (int i = 0; constants != null && i < constants.length; i++) {
            EnumHashes.pin((Enum<?>) constants[i]);
          }
        }
      }
    }
  }

  /** The passes saw only a copy of a third party's class, so the model's loader is asked. */
  private Object @Nullable [] constantsOf(String name) {
    try {
      return source.library(name).filter(Class::isEnum).isPresent()
          ? loader.loadClass(name.replace('/', '.')).getEnumConstants()
          : null;
    } catch (ClassNotFoundException notImported) {
      return null;
    }
  }
}
