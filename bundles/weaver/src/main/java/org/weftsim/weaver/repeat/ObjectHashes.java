package org.weftsim.weaver.repeat;

import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.CD_String;
import static java.lang.constant.ConstantDescs.CD_int;

import java.lang.classfile.ClassBuilder;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.CodeElement;
import java.lang.classfile.CodeTransform;
import java.lang.classfile.Opcode;
import java.lang.classfile.constantpool.ClassEntry;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.classfile.instruction.NewObjectInstruction;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.weftsim.weaver.classes.Kind;
import org.weftsim.weaver.classes.ModelClasses;

/**
 * Gives the topmost class of a hierarchy a repeatable stand-in for {@code Object.hashCode}. A state
 * object gets its hash when it is made, and an object of an unmarked class when it is first asked.
 * A library's object, or a number that does not say, has a constant.
 */
final class ObjectHashes {
  private static final String FIELD = "weft$hash";
  private static final String METHOD = "weftHash";
  private static final MethodTypeDesc GIVES_INT = MethodTypeDesc.of(CD_int);
  private static final MethodTypeDesc GIVES_TEXT = MethodTypeDesc.of(CD_String);
  private static final int ADDED = ClassFile.ACC_PUBLIC | ClassFile.ACC_SYNTHETIC;
  private static final ClassDesc BY_REFERENCE = ClassDesc.of("org.weftsim.engine.ByReference");

  private final ClassModel model;
  private final ClassDesc self;
  private final boolean isState;
  private final boolean hasHashCode;

  private final boolean isConstant;
  private final boolean hasToString;

  private ObjectHashes(ModelClasses classes, String name, boolean isCopy) {
    this.isConstant = isCopy || !classes.superclass(name).equals(ModelClasses.OBJECT);
    this.hasToString =
        classes.declared(name, "toString", GIVES_TEXT.descriptorString()).isPresent();
    this.model = classes.get(name);
    this.self = model.thisClass().asSymbol();
    this.isState = classes.kind(name) == Kind.STATE;
    this.hasHashCode = classes.declared(name, "hashCode", "()I").isPresent();
  }

  /** Returns the change for a class, if it would inherit the identity hash. */
  static Optional<ObjectHashes> of(ModelClasses classes, String name, boolean isCopy) {
    Kind kind = classes.kind(name);
    return classes.root(name).equals(name) && (kind == Kind.STATE || kind == Kind.MOVABLE)
        ? Optional.of(new ObjectHashes(classes, name, isCopy))
        : Optional.empty();
  }

  /** Rewrites one method of the class. */
  CodeTransform inCode() {
    return new CodeTransform() {
      // Objects that are made but not yet constructed; a constructor call beyond them is super().
      private int unconstructed;

      @Override
      public void accept(CodeBuilder code, CodeElement element) {
        if (element instanceof NewObjectInstruction) {
          unconstructed++;
        }
        if (!(element instanceof InvokeInstruction call) || call.opcode() != Opcode.INVOKESPECIAL) {
          code.with(element);
          return;
        }
        boolean onObject = call.owner().asInternalName().equals(ModelClasses.OBJECT);
        if (onObject && call.name().equalsString("hashCode")) {
          code.invokevirtual(self, METHOD, GIVES_INT);
          return;
        }
        code.with(call);
        if (call.name().equalsString("<init>")) {
          if (unconstructed > 0) {
            unconstructed--;
          } else if (onObject && isState) {
            assign(code);
          }
        }
      }
    };
  }

  /** Adds the members. */
  void addTo(ClassBuilder builder) {
    if (!isConstant) {
      builder.withField(FIELD, CD_int, ClassFile.ACC_PRIVATE | ClassFile.ACC_SYNTHETIC);
    } else if (!hasToString) {
      builder.withMethodBody(
          "toString",
          GIVES_TEXT,
          ADDED,
          code ->
              code.aload(0)
                  .invokestatic(
                      Targets.IDENTITY,
                      "defaultText",
                      GIVES_TEXT.insertParameterTypes(0, CD_Object))
                  .areturn());
    }
    builder.withMethodBody(METHOD, GIVES_INT, ADDED, this::ownHash);
    if (!hasHashCode) {
      builder.withMethodBody(
          "hashCode",
          GIVES_INT,
          ADDED,
          code -> code.aload(0).invokevirtual(self, METHOD, GIVES_INT).ireturn());
    }
    List<ClassEntry> interfaces = new ArrayList<>(model.interfaces());
    interfaces.add(builder.constantPool().classEntry(isState ? BY_REFERENCE : Targets.MOVABLE));
    builder.withInterfaces(interfaces);
  }

  private void ownHash(CodeBuilder code) {
    if (isConstant) {
      code.iconst_1().ireturn();
      return;
    } else if (!isState) {
      code.aload(0).getfield(self, FIELD, CD_int).ifThen(Opcode.IFEQ, this::assign);
    }
    code.aload(0).getfield(self, FIELD, CD_int).ireturn();
  }

  private void assign(CodeBuilder code) {
    code.aload(0).invokestatic(Targets.HASHING, "next", GIVES_INT).putfield(self, FIELD, CD_int);
  }
}
