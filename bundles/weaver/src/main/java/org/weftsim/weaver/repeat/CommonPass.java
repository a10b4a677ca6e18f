package org.weftsim.weaver.repeat;

import static java.lang.classfile.ClassFile.ACC_FINAL;
import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.CD_void;

import java.lang.classfile.AccessFlags;
import java.lang.classfile.ClassBuilder;
import java.lang.classfile.ClassElement;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.CodeModel;
import java.lang.classfile.CodeTransform;
import java.lang.classfile.FieldModel;
import java.lang.classfile.MethodModel;
import java.lang.classfile.MethodTransform;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.reflect.AccessFlag;
import java.util.Optional;
import java.util.Set;
import org.weftsim.weaver.classes.Kind;
import org.weftsim.weaver.classes.ModelClasses;
import org.weftsim.weaver.code.Boxes;
import org.weftsim.weaver.code.Methods;
import org.weftsim.weaver.code.Rewriting;
import org.weftsim.weaver.params.ParamField;

/** Rewrites one verified class in the ways that both engines need. The result is ordinary Java. */
public final class CommonPass implements ClassTransform {
  private static final int ACCESSOR =
      ClassFile.ACC_PUBLIC | ClassFile.ACC_STATIC | ClassFile.ACC_SYNTHETIC;

  private final ModelClasses classes;
  private final ClassModel model;
  private final Kind kind;
  private final Optional<ObjectHashes> hashes;
  private final Set<MethodModel> ticking;
  private final boolean checksOrder;

  private final boolean isCopy;

  private CommonPass(
      ModelClasses classes,
      ClassModel model,
      Set<MethodModel> ticking,
      boolean checksOrder,
      boolean isCopy) {
    this.classes = classes;
    this.model = model;
    this.kind = classes.kind(model.thisClass().asInternalName());
    this.hashes = ObjectHashes.of(classes, model.thisClass().asInternalName(), isCopy);
    this.ticking = ticking;
    this.checksOrder = checksOrder;
    this.isCopy = isCopy;
  }

  /**
   * Returns a model's rewritten classes.
   *
   * @param realTables whether its code may meet the JDK's own hash tables, and not only copies
   */
  public static ModelClasses apply(ModelClasses classes, boolean realTables) {
    Set<MethodModel> ticking = EntryTicks.of(classes);
    return Rewriting.apply(
        classes, model -> new CommonPass(classes, model, ticking, realTables, false));
  }

  /** The same for a library's classes that are being copied. They spend no fuel yet. */
  public static ModelClasses applyToCopies(ModelClasses classes) {
    return Rewriting.apply(classes, model -> new CommonPass(classes, model, Set.of(), false, true));
  }

  /** Returns what makes a copy's loops spend fuel, which only speculation needs. */
  public static ClassTransform loopTicks() {
    return (builder, element) -> {
      if (element instanceof MethodModel method) {
        builder.transformMethod(method, MethodTransform.transformingCode(new Ticks(method, false)));
      } else {
        builder.with(element);
      }
    };
  }

  @Override
  public void accept(ClassBuilder builder, ClassElement element) {
    if (element instanceof FieldModel field && isSetOnceInException(field)) {
      builder.transformField(
          field,
          (target, part) -> {
            if (part instanceof AccessFlags flags) {
              target.withFlags(flags.flagsMask() | ACC_FINAL);
            } else {
              target.with(part);
            }
          });
      return;
    }
    if (!(element instanceof MethodModel method)) {
      builder.with(element);
      return;
    }
    builder.transformMethod(
        method,
        (target, part) -> {
          switch (part) {
            case CodeModel code -> target.transformCode(code, inCode(method));
            case AccessFlags flags ->
                target.withFlags(flags.flagsMask() & ~ClassFile.ACC_SYNCHRONIZED);
            default -> target.with(part);
          }
        });
  }

  @Override
  public void atEnd(ClassBuilder builder) {
    hashes.ifPresent(change -> change.addTo(builder));
    for (ParamField param : ParamField.in(model)) {
      addAccessors(builder, param);
    }
  }

  private CodeTransform inCode(MethodModel method) {
    CodeTransform all =
        isCopy
            ? new Handlers()
            : new Ticks(method, ticking.contains(method)).andThen(new Handlers());
    all =
        all.andThen(
            new CallDepth(method, ticking.contains(method) && !Leaves.include(classes, method)));
    if (checksOrder) {
      all = all.andThen(new OrderChecks());
    }
    if (!isCopy) {
      all = all.andThen(new SizedCalls()).andThen(new FileWrites());
    }
    all = all.andThen(new Redirects(classes, model.thisClass().asInternalName()));
    if (kind == Kind.RECORD) {
      return all.andThen(new RecordMethods(model));
    }
    return hashes.isPresent() ? all.andThen(hashes.get().inCode()) : all;
  }

  /** State may hold an exception whose fields are final, which few modellers write. */
  private boolean isSetOnceInException(FieldModel field) {
    return classes.isSubtype(model.thisClass().asInternalName(), "java/lang/Throwable")
        && !field.flags().has(AccessFlag.STATIC)
        && !field.flags().has(AccessFlag.VOLATILE)
        && Methods.isSetOnlyByConstructors(classes, field);
  }

  /** A parameter is reached through the model's own code, wherever an engine keeps statics. */
  private void addAccessors(ClassBuilder builder, ParamField param) {
    ClassDesc self = model.thisClass().asSymbol();
    builder.withMethodBody(
        param.getter(),
        MethodTypeDesc.of(CD_Object),
        ACCESSOR,
        code -> {
          Boxes.box(code.getstatic(self, param.name(), param.type()), param.type());
          code.areturn();
        });
    builder.withMethodBody(
        param.setter(),
        MethodTypeDesc.of(CD_void, CD_Object),
        ACCESSOR,
        code -> {
          Boxes.unbox(code.aload(0), param.type());
          code.putstatic(self, param.name(), param.type()).return_();
        });
  }
}
