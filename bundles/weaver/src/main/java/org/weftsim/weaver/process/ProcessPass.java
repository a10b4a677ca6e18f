package org.weftsim.weaver.process;

import static java.lang.classfile.ClassFile.ACC_PUBLIC;

import java.lang.classfile.ClassBuilder;
import java.lang.classfile.ClassElement;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.CodeElement;
import java.lang.classfile.CodeModel;
import java.lang.classfile.FieldModel;
import java.lang.classfile.MethodModel;
import java.lang.classfile.constantpool.ClassEntry;
import java.lang.classfile.instruction.InvokeDynamicInstruction;
import java.lang.constant.ClassDesc;
import java.lang.reflect.AccessFlag;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.weftsim.weaver.LinkedClasses;
import org.weftsim.weaver.classes.ModelClasses;
import org.weftsim.weaver.code.Methods;
import org.weftsim.weaver.code.Rewriting;

/** Splits the methods that a task may wait in, and guards the calls of those that it may not. */
public final class ProcessPass {
  private final ModelClasses classes;
  private final @Nullable WaitGraph graph;
  private final Map<MethodModel, SplitMethod> split = new LinkedHashMap<>();

  /** Plans for classes that have no method references left, and have their {@link TaskHosts}. */
  public ProcessPass(ModelClasses classes) {
    this.classes = classes;
    this.graph = classes.contains(LinkedClasses.PLACE) ? new WaitGraph(classes) : null;
    if (graph != null) {
      for (MethodModel method : graph.methods()) {
        if (graph.isSplit(method) && !EntryCode.forwards(method)) {
          split.put(method, new SplitMethod(classes, method, graph.suspendingCalls(method)));
        }
      }
    }
  }

  /** Returns who may wait, if the model has tasks. */
  public Optional<WaitGraph> waits() {
    return Optional.ofNullable(graph);
  }

  /** Returns the methods that get frames. */
  public Collection<SplitMethod> split() {
    return Collections.unmodifiableCollection(split.values());
  }

  /** Returns the rewritten classes, with those of the frames. */
  public ModelClasses apply() {
    if (graph == null) {
      return classes;
    }
    WaitGraph waits = graph;
    ClassFile files = ClassFile.of(ClassFile.ClassHierarchyResolverOption.of(classes.resolver()));
    List<ClassDesc> travelling =
        split.values().stream()
            .filter(parts -> waits.travels(parts.method()))
            .flatMap(parts -> parts.layout().all().stream())
            .map(FrameLayout.Field::type)
            .toList();
    Set<ClassDesc> carried = CarriedClasses.of(classes, waits, travelling);
    List<byte[]> added = new ArrayList<>();
    split.forEach(
        (method, parts) -> {
          if (waits.travels(method)) {
            added.addAll(new FrameClass(parts).buildPortable(files, carried));
          } else {
            added.add(new FrameClass(parts).build(files));
          }
        });
    for (ClassDesc type : carried) {
      added.add(
          PortableClass.of(classes.get(ModelClasses.nameOf(type)), carried).buildRecord(files));
    }
    return Rewriting.apply(
        classes,
        added,
        model ->
            LinkedClasses.includes(model.thisClass().asInternalName())
                ? null
                : new ClassSplitter(waits, model, carried));
  }

  private final class ClassSplitter implements ClassTransform {
    private final WaitGraph waits;
    private final ClassModel model;

    private final Set<ClassDesc> carried;
    private final boolean isCarried;

    ClassSplitter(WaitGraph waits, ClassModel model, Set<ClassDesc> carried) {
      this.carried = carried;
      this.isCarried = carried.contains(model.thisClass().asSymbol());
      this.waits = waits;
      this.model = model;
    }

    @Override
    public void accept(ClassBuilder builder, ClassElement element) {
      if (isCarried
          && element instanceof FieldModel field
          && !field.flags().has(AccessFlag.STATIC)) {
        builder.transformField(field, (target, part) -> target.with(part).withFlags(ACC_PUBLIC));
        return;
      }
      if (!(element instanceof MethodModel method)) {
        builder.with(element);
        return;
      }
      builder.transformMethod(
          method,
          (target, part) -> {
            if (part instanceof CodeModel) {
              target.withCode(code -> rewrite(method, code));
            } else {
              target.with(part);
            }
          });
      SplitMethod parts = split.get(method);
      if (parts != null) {
        parts.addBody(
            builder, code -> new BodyCode(classes, waits, parts, code).emit(this::markLambda));
      }
    }

    @Override
    public void atEnd(ClassBuilder builder) {
      List<ClassEntry> interfaces = new ArrayList<>(model.interfaces());
      if (model.methods().stream()
          .anyMatch(method -> !Methods.isLambda(method) && waits.exposedName(method).isPresent())) {
        interfaces.add(builder.constantPool().classEntry(TaskRuntime.RESUMABLE));
      }
      if (isCarried) {
        interfaces.add(builder.constantPool().classEntry(TaskRuntime.PORTABLE));
        PortableClass.of(model, carried).addMembers(builder);
      }
      builder.withInterfaces(interfaces);
    }

    private void rewrite(MethodModel method, CodeBuilder code) {
      SplitMethod parts = split.get(method);
      if (parts != null) {
        new EntryCode(waits, method, code).callBody(parts);
      } else if (waits.isSplit(method)) {
        new EntryCode(waits, method, code).forward();
      } else {
        guard(method, code);
      }
    }

    private void guard(MethodModel method, CodeBuilder code) {
      List<CodeElement> elements = Methods.code(method);
      BitSet guarded = new BitSet();
      waits.suspendingCalls(method).forEach(call -> guarded.set(call.position()));
      for (int position = 0; position < elements.size(); position++) {
        markLambda(code, elements.get(position));
        if (guarded.get(position)) {
          TaskRuntime.refuseWaitUnless(code.iconst_0());
        }
      }
    }

    private void markLambda(CodeBuilder code, CodeElement element) {
      if (LambdaSite.bodyOf(element, classes).flatMap(waits::exposedName).isPresent()) {
        LambdaSite.emitWithMarker(code, (InvokeDynamicInstruction) element, TaskRuntime.RESUMABLE);
      } else {
        code.with(element);
      }
    }
  }
}
