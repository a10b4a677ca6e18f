package org.weftsim.weaver.repeat;

import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.CD_void;

import java.lang.classfile.AccessFlags;
import java.lang.classfile.ClassBuilder;
import java.lang.classfile.ClassElement;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.CodeElement;
import java.lang.classfile.CodeModel;
import java.lang.classfile.CodeTransform;
import java.lang.classfile.MethodModel;
import java.lang.classfile.Opcode;
import java.lang.classfile.instruction.FieldInstruction;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.Optional;
import java.util.Set;
import org.weftsim.weaver.classes.Kind;
import org.weftsim.weaver.classes.ModelClasses;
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

  private CommonPass(
      ModelClasses classes, ClassModel model, Set<MethodModel> ticking, boolean checksOrder) {
    this.classes = classes;
    this.model = model;
    this.kind = classes.kind(model.thisClass().asInternalName());
    this.hashes = ObjectHashes.of(classes, model.thisClass().asInternalName());
    this.ticking = ticking;
    this.checksOrder = checksOrder;
  }

  /** Returns the rewritten classes. */
  public static ModelClasses apply(ModelClasses classes) {
    Set<MethodModel> ticking = EntryTicks.of(classes);
    boolean checksOrder = OrderChecks.areNeeded(classes);
    return Rewriting.apply(classes, model -> new CommonPass(classes, model, ticking, checksOrder));
  }

  @Override
  public void accept(ClassBuilder builder, ClassElement element) {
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
    CodeTransform all = new Ticks(method, ticking.contains(method)).andThen(new Handlers());
    all = all.andThen(new CallDepth(method, ticking.contains(method)));
    if (checksOrder) {
      all = all.andThen(new OrderChecks());
    }
    all = all.andThen(new SizedCalls()).andThen(new Redirects(classes));
    if (kind == Kind.RECORD) {
      return all.andThen(new RecordMethods(model));
    } else if (kind == Kind.ENUM && method.methodName().equalsString("<init>")) {
      return all.andThen(CommonPass::checkEnumField);
    }
    return hashes.isPresent() ? all.andThen(hashes.get().inCode()) : all;
  }

  private static void checkEnumField(CodeBuilder code, CodeElement element) {
    if (element instanceof FieldInstruction field
        && field.opcode() == Opcode.PUTFIELD
        && !field.typeSymbol().isPrimitive()) {
      Redirects.checkTop(code, Targets.STORES, "inEnum");
    }
    code.with(element);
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
