package org.weftsim.weaver.copy;

import static java.lang.classfile.ClassFile.ACC_PRIVATE;
import static java.lang.classfile.ClassFile.ACC_PROTECTED;
import static java.lang.classfile.ClassFile.ACC_PUBLIC;
import static java.lang.classfile.ClassFile.ACC_VOLATILE;
import static java.lang.constant.ConstantDescs.CD_Class;
import static java.lang.constant.ConstantDescs.CD_Enum;
import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CLASS_INIT_NAME;
import static java.lang.constant.ConstantDescs.INIT_NAME;

import java.lang.classfile.AccessFlags;
import java.lang.classfile.Attributes;
import java.lang.classfile.ClassBuilder;
import java.lang.classfile.ClassElement;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassFileVersion;
import java.lang.classfile.ClassModel;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.CodeElement;
import java.lang.classfile.CodeTransform;
import java.lang.classfile.FieldModel;
import java.lang.classfile.Instruction;
import java.lang.classfile.Interfaces;
import java.lang.classfile.MethodModel;
import java.lang.classfile.Opcode;
import java.lang.classfile.Superclass;
import java.lang.classfile.TypeKind;
import java.lang.classfile.attribute.SourceFileAttribute;
import java.lang.classfile.instruction.ExceptionCatch;
import java.lang.classfile.instruction.FieldInstruction;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.classfile.instruction.LabelTarget;
import java.lang.classfile.instruction.LineNumber;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.reflect.AccessFlag;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.weftsim.weaver.classes.ModelClasses;
import org.weftsim.weaver.code.Methods;

/**
 * Readies an original for a life outside its module and nest. Serialization goes, and so do the
 * fields that only remember a view, since filling one would make a read write to state.
 */
final class Pruning implements ClassTransform {
  private static final Set<String> SERIALIZATION =
      Set.of(
          "readObject",
          "readObjectNoData",
          "writeObject",
          "readResolve",
          "writeReplace",
          "resetSeed",
          "readHashtable",
          "writeHashtable",
          "defaultWriteHashtable",
          "readTreeSet",
          "finalize");

  /** Their statics serve only serialization, atomicity and unseeded generators. */
  private static final Pattern WITHOUT_STATICS =
      Pattern.compile("java/util/(Random|SplittableRandom|BitSet|concurrent/atomic/\\w+)");

  private static final Set<String> VIEWS =
      Set.of(
          "keySet",
          "keys",
          "values",
          "entrySet",
          "entries",
          "elementSet",
          "asMap",
          "asList",
          "navigableKeySet",
          "descendingMap",
          "descendingMapView",
          "entrySetView",
          "navigableKeySetView");

  private final Originals originals;
  private final ClassModel model;
  private final String name;

  Pruning(Originals originals, ClassModel model) {
    this.originals = originals;
    this.model = model;
    this.name = model.thisClass().asInternalName();
  }

  @Override
  public void accept(ClassBuilder builder, ClassElement element) {
    if (element instanceof FieldModel field) {
      if (!isView(name, field.fieldName().stringValue()) && !isUseless(field)) {
        builder.withField(
            field.fieldName(),
            field.fieldType(),
            copy -> {
              copy.withFlags(open(field.flags()) & ~ACC_VOLATILE);
              field.findAttribute(Attributes.constantValue()).ifPresent(copy::with);
            });
      }
    } else if (element instanceof MethodModel method) {
      if (isKept(method)) {
        copy(builder, method);
      }
    } else if (element instanceof AccessFlags flags) {
      builder.withFlags(flags.flagsMask() | ACC_PUBLIC);
    } else if (element instanceof ClassFileVersion) {
      builder.withVersion(ClassFile.JAVA_25_VERSION, 0);
    } else if (element instanceof Superclass
        || element instanceof Interfaces
        || element instanceof SourceFileAttribute) {
      builder.with(element);
    }
  }

  private boolean isUseless(FieldModel field) {
    return field.flags().has(AccessFlag.STATIC)
        && (WITHOUT_STATICS.matcher(name).matches()
            || field.fieldName().equalsString("serialVersionUID"));
  }

  private boolean isKept(MethodModel method) {
    String called = method.methodName().stringValue();
    if (called.equals(CLASS_INIT_NAME)) {
      return !WITHOUT_STATICS.matcher(name).matches();
    } else if (!originals.isCopied(name) && !Originals.STAND_INS.containsKey(name)) {
      String maker = Methods.sourceName(called);
      return (method.flags().has(AccessFlag.STATIC) && originals.isFactory(name, called))
          || (Originals.isFactoryDefault(name, maker)
              && method.code().isPresent()
              && !method.flags().has(AccessFlag.BRIDGE));
    }
    return !SERIALIZATION.contains(called) && !method.flags().has(AccessFlag.NATIVE);
  }

  private void copy(ClassBuilder builder, MethodModel method) {
    builder.withMethod(
        nameOf(name, method),
        method.methodTypeSymbol(),
        isHidden(method)
                || method.flags().has(AccessFlag.STATIC)
                || method.methodName().equalsString(INIT_NAME)
            ? open(method.flags())
            : method.flags().flagsMask(),
        copy ->
            method
                .code()
                .ifPresent(
                    code ->
                        copy.transformCode(
                            code, new PlainAtomics(name).andThen(new InCode(method)))));
  }

  private static int open(AccessFlags flags) {
    return (flags.flagsMask() & ~(ACC_PRIVATE | ACC_PROTECTED)) | ACC_PUBLIC;
  }

  /**
   * Returns whether a method is a private one, which must not come to override or be overridden.
   */
  private static boolean isHidden(MethodModel method) {
    return method.flags().has(AccessFlag.PRIVATE)
        && !method.flags().has(AccessFlag.STATIC)
        && !method.methodName().equalsString(INIT_NAME)
        && !Methods.isLambda(method);
  }

  private static String nameOf(String owner, MethodModel method) {
    String plain = method.methodName().stringValue();
    return isHidden(method) ? plain + "$" + Integer.toHexString(owner.hashCode()) : plain;
  }

  private boolean isView(String owner, String field) {
    if (!VIEWS.contains(field)) {
      return false;
    }
    for (String type : originals.classes().supertypes(owner)) {
      for (FieldModel declared : fileOf(type).map(ClassModel::fields).orElse(List.of())) {
        if (declared.fieldName().equalsString(field)) {
          String held = ModelClasses.nameOf(declared.fieldTypeSymbol());
          return declared.flags().has(AccessFlag.TRANSIENT)
              && !declared.flags().has(AccessFlag.FINAL)
              && (originals.classes().isSubtype(held, "java/util/Collection")
                  || originals.classes().isSubtype(held, "java/util/Map"));
        }
      }
    }
    return false;
  }

  private Optional<ClassModel> fileOf(String type) {
    return type.equals(name) ? Optional.of(model) : originals.file(type);
  }

  private final class InCode implements CodeTransform {
    private final MethodModel method;

    /** The local that stands for each view's field. */
    private final Map<String, Integer> views = new HashMap<>();

    InCode(MethodModel method) {
      this.method = method;
    }

    @Override
    public void atStart(CodeBuilder code) {
      for (CodeElement element : Methods.code(method)) {
        if (element instanceof FieldInstruction access
            && isView(access.owner().asInternalName(), access.name().stringValue())
            && !views.containsKey(access.name().stringValue())) {
          int local = code.allocateLocal(TypeKind.REFERENCE);
          views.put(access.name().stringValue(), local);
          code.aconst_null().astore(local);
        }
      }
    }

    @Override
    public void accept(CodeBuilder code, CodeElement element) {
      if (element instanceof FieldInstruction access) {
        access(code, access);
      } else if (element instanceof InvokeInstruction call) {
        invoke(code, call);
      } else if (element instanceof Instruction
          || element instanceof LabelTarget
          || element instanceof ExceptionCatch
          || element instanceof LineNumber) {
        code.with(element);
      }
    }

    private void access(CodeBuilder code, FieldInstruction access) {
      String field = access.name().stringValue();
      Integer local = isView(access.owner().asInternalName(), field) ? views.get(field) : null;
      if (field.equals("$assertionsDisabled") && access.opcode() == Opcode.GETSTATIC) {
        code.iconst_1();
      } else if (local == null) {
        code.with(access);
      } else if (access.opcode() == Opcode.GETFIELD) {
        code.pop().aload(local).checkcast(access.typeSymbol());
      } else {
        code.astore(local).pop();
      }
    }

    /** Calls the public twin, which takes two ranges in place of two starts and a length. */
    private static void mismatch(CodeBuilder code, MethodTypeDesc type) {
      int length = code.allocateLocal(TypeKind.INT);
      int start = code.allocateLocal(TypeKind.INT);
      int array = code.allocateLocal(TypeKind.REFERENCE);
      code.istore(length).istore(start).astore(array).dup().iload(length).iadd();
      code.aload(array).iload(start).dup().iload(length).iadd();
      code.invokestatic(
          ClassDesc.of("java.util.Arrays"), "mismatch", type.insertParameterTypes(1, CD_int));
    }

    private void invoke(CodeBuilder code, InvokeInstruction call) {
      String owner = call.owner().asInternalName();
      if (call.name().equalsString("getJavaLangAccess")) {
        code.aconst_null();
      } else if (call.name().equalsString("getEnumConstantsShared")) {
        code.swap()
            .pop()
            .invokevirtual(CD_Class, "getEnumConstants", MethodTypeDesc.of(CD_Object.arrayType()));
        code.checkcast(CD_Enum.arrayType());
      } else if (owner.equals("jdk/internal/util/ArraysSupport")
          && call.name().equalsString("mismatch")) {
        mismatch(code, call.typeSymbol());
      } else {
        Optional<MethodModel> hidden =
            (Originals.topOf(owner).equals(Originals.topOf(name))
                    ? fileOf(owner)
                    : Optional.<ClassModel>empty())
                .stream()
                    .flatMap(file -> file.methods().stream())
                    .filter(
                        one ->
                            isHidden(one)
                                && one.methodName().equalsString(call.name().stringValue())
                                && one.methodType().equalsString(call.type().stringValue()))
                    .findAny();
        if (hidden.isPresent()) {
          Opcode virtual = call.isInterface() ? Opcode.INVOKEINTERFACE : Opcode.INVOKEVIRTUAL;
          code.invoke(
              virtual,
              call.owner().asSymbol(),
              nameOf(owner, hidden.get()),
              call.typeSymbol(),
              call.isInterface());
        } else {
          code.with(call);
        }
      }
    }
  }
}
