package org.weftsim.weaver.repeat;

import static java.lang.classfile.ClassFile.ACC_FINAL;
import static java.lang.classfile.ClassFile.ACC_PRIVATE;
import static java.lang.classfile.ClassFile.ACC_PUBLIC;
import static java.lang.classfile.ClassFile.ACC_STATIC;
import static java.lang.classfile.ClassFile.ACC_SYNTHETIC;
import static java.lang.constant.ConstantDescs.CD_Number;
import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.CD_String;
import static java.lang.constant.ConstantDescs.CD_boolean;
import static java.lang.constant.ConstantDescs.CD_char;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_void;
import static java.lang.constant.ConstantDescs.INIT_NAME;
import static java.lang.constant.ConstantDescs.MTD_void;

import java.lang.classfile.ClassBuilder;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.TypeKind;
import java.lang.classfile.instruction.InvokeDynamicInstruction;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDesc;
import java.lang.constant.DirectMethodHandleDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.invoke.LambdaMetafactory;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.weftsim.weaver.code.Boxes;
import org.weftsim.weaver.code.Methods;

/**
 * Generates the class of one lambda, as {@link LambdaMetafactory} would. One that captures nothing
 * is a record, so that it takes no room in state and belongs to no LP.
 */
final class LambdaClass {
  /** The static method that takes the place of the instruction. */
  static final String FACTORY = "weft$new";

  private static final int FLAGS = ACC_PUBLIC | ACC_SYNTHETIC;

  /** The arguments of the bootstrap method that every lambda has. */
  private static final int COMMON_ARGUMENTS = 3;

  private final ClassDesc self;
  private final InvokeDynamicInstruction site;
  private final List<ClassDesc> captured;
  private final ClassDesc parent;
  private final Set<ClassDesc> interfaces = new LinkedHashSet<>();
  private final Set<MethodTypeDesc> implemented = new LinkedHashSet<>();

  LambdaClass(ClassDesc self, InvokeDynamicInstruction site) {
    this.self = self;
    this.site = site;
    this.captured = site.typeSymbol().parameterList();
    this.parent = captured.isEmpty() ? ClassDesc.of("java.lang.Record") : CD_Object;
    List<ConstantDesc> arguments = site.bootstrapArgs();
    interfaces.add(site.typeSymbol().returnType());
    implemented.add((MethodTypeDesc) arguments.getFirst());
    for (ConstantDesc more : arguments.subList(COMMON_ARGUMENTS, arguments.size())) {
      if (more instanceof ClassDesc marker) {
        interfaces.add(marker);
      } else if (more instanceof MethodTypeDesc bridge) {
        implemented.add(bridge);
      }
    }
    if (arguments.size() > COMMON_ARGUMENTS
        && ((Integer) arguments.get(COMMON_ARGUMENTS) & LambdaMetafactory.FLAG_SERIALIZABLE) != 0) {
      interfaces.add(ClassDesc.of("java.io.Serializable"));
    }
    if (!captured.isEmpty()) {
      interfaces.add(Targets.MOVABLE);
    }
  }

  void build(ClassBuilder builder) {
    builder
        .withFlags(FLAGS | ACC_FINAL)
        .withSuperclass(parent)
        .withInterfaceSymbols(List.copyOf(interfaces));
    for (int i = 0; i < captured.size(); i++) {
      builder.withField(fieldName(i), captured.get(i), ACC_PRIVATE | ACC_FINAL | ACC_SYNTHETIC);
    }
    builder.withMethodBody(
        INIT_NAME, MethodTypeDesc.of(CD_void, captured), ACC_PRIVATE, this::construct);
    builder.withMethodBody(FACTORY, site.typeSymbol(), FLAGS | ACC_STATIC, this::create);
    for (MethodTypeDesc type : implemented) {
      builder.withMethodBody(site.name().stringValue(), type, FLAGS, code -> forward(code, type));
    }
    builder.withMethodBody(
        "hashCode", MethodTypeDesc.of(CD_int), FLAGS, code -> code.iconst_1().ireturn());
    builder.withMethodBody(
        "toString",
        MethodTypeDesc.of(CD_String),
        FLAGS,
        code -> code.loadConstant("lambda").areturn());
    if (captured.isEmpty()) {
      builder.withMethodBody(
          "equals",
          MethodTypeDesc.of(CD_boolean, CD_Object),
          FLAGS,
          code -> code.aload(1).instanceOf(self).ireturn());
    }
  }

  private void construct(CodeBuilder code) {
    code.aload(0).invokespecial(parent, INIT_NAME, MTD_void);
    for (int i = 0; i < captured.size(); i++) {
      code.aload(0).loadLocal(TypeKind.from(captured.get(i)), code.parameterSlot(i));
      code.putfield(self, fieldName(i), captured.get(i));
    }
    code.return_();
  }

  private void create(CodeBuilder code) {
    code.new_(self).dup();
    for (int i = 0; i < captured.size(); i++) {
      code.loadLocal(TypeKind.from(captured.get(i)), code.parameterSlot(i));
    }
    code.invokespecial(self, INIT_NAME, MethodTypeDesc.of(CD_void, captured)).areturn();
  }

  private void forward(CodeBuilder code, MethodTypeDesc type) {
    DirectMethodHandleDesc target = Methods.lambdaTarget(site).orElseThrow();
    MethodTypeDesc body = target.invocationType();
    MethodTypeDesc instantiated = (MethodTypeDesc) site.bootstrapArgs().get(2);
    for (int i = 0; i < captured.size(); i++) {
      code.aload(0).getfield(self, fieldName(i), captured.get(i));
    }
    for (int i = 0; i < type.parameterCount(); i++) {
      code.loadLocal(TypeKind.from(type.parameterType(i)), code.parameterSlot(i));
      convert(code, type.parameterType(i), instantiated.parameterType(i));
      convert(code, instantiated.parameterType(i), body.parameterType(captured.size() + i));
    }
    code.invokestatic(target.owner(), target.methodName(), body, target.isOwnerInterface());
    if (!type.returnType().equals(CD_void)) {
      convert(code, body.returnType(), type.returnType());
    }
    code.return_(TypeKind.from(type.returnType()));
  }

  private static void convert(CodeBuilder code, ClassDesc from, ClassDesc to) {
    if (from.equals(to)) {
      return;
    } else if (from.isPrimitive() && to.isPrimitive()) {
      code.conversion(TypeKind.from(from).asLoadable(), TypeKind.from(to).asLoadable());
    } else if (from.isPrimitive()) {
      Boxes.box(code, from);
    } else if (to.isPrimitive()) {
      unbox(code, from, to);
    } else if (!to.equals(CD_Object)) {
      code.checkcast(to);
    }
  }

  /** An erased type does not say which box it is, so any number will do for a numeric type. */
  private static void unbox(CodeBuilder code, ClassDesc from, ClassDesc to) {
    Optional<ClassDesc> unboxed = Boxes.primitiveOf(from);
    if (unboxed.isPresent() || to.equals(CD_boolean) || to.equals(CD_char)) {
      Boxes.unbox(code, unboxed.orElse(to));
      convert(code, unboxed.orElse(to), to);
    } else {
      code.checkcast(CD_Number);
      code.invokevirtual(CD_Number, to.displayName() + "Value", MethodTypeDesc.of(to));
    }
  }

  private static String fieldName(int index) {
    return "captured" + index;
  }
}
