package org.weftsim.weaver.probe;

import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.INIT_NAME;

import java.lang.classfile.Attributes;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.CodeElement;
import java.lang.classfile.CodeTransform;
import java.lang.classfile.FieldModel;
import java.lang.classfile.Instruction;
import java.lang.classfile.MethodModel;
import java.lang.classfile.Opcode;
import java.lang.classfile.TypeKind;
import java.lang.classfile.instruction.ArrayLoadInstruction;
import java.lang.classfile.instruction.ArrayStoreInstruction;
import java.lang.classfile.instruction.FieldInstruction;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.classfile.instruction.LabelTarget;
import java.lang.classfile.instruction.LineNumber;
import java.lang.classfile.instruction.ReturnInstruction;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.reflect.AccessFlag;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.CopiedClasses;
import org.weftsim.engine.Probe;
import org.weftsim.engine.Probe.Access;
import org.weftsim.weaver.LinkedClasses;
import org.weftsim.weaver.classes.ModelClasses;
import org.weftsim.weaver.code.Methods;
import org.weftsim.weaver.state.Sums;

/** Makes one method tell {@code Probes} its lines, its steps and what it reads and writes. */
final class ProbeCode implements CodeTransform {
  private static final ClassDesc ACCESS = ProbePass.PROBE.nested("Access");
  private static final String OBJECT = "Ljava/lang/Object;";
  private static final String STRING = "Ljava/lang/String;";
  private static final String HOW = ACCESS.descriptorString();

  /** What a call counts as, for want of a look into code that is not woven. */
  private static final int CALL_STEPS = 10;

  /** The JDK's methods that change an array which they are given. */
  private static final Set<String> ARRAY_WRITERS =
      Set.of("fill", "sort", "setAll", "toArray", "nextBytes", "getChars");

  private final ModelClasses classes;
  private final MethodModel method;
  private final List<CodeElement> elements;
  private final Sums sums;

  /** Null unless the class is the model's own. */
  private final @Nullable String file;

  private final boolean isDeferrable;
  private int position = -1;
  private int callerSlot;
  private @Nullable String line;

  /** Whether the next instruction begins a run that nothing jumps into or out of. */
  private boolean beginsRun = true;

  ProbeCode(ModelClasses classes, MethodModel method) {
    this.classes = classes;
    this.method = method;
    this.elements = Methods.code(method);
    this.sums = new Sums(this::summed, method, elements);
    String owner = Methods.owner(method);
    this.file =
        classes
            .get(owner)
            .findAttribute(Attributes.sourceFile())
            .filter(_ -> isOwn(owner))
            .map(
                source ->
                    owner.substring(0, owner.lastIndexOf('/') + 1)
                        + source.sourceFile().stringValue())
            .orElse(null);
    this.isDeferrable =
        elements.stream()
            .anyMatch(
                element ->
                    element instanceof InvokeInstruction call
                        && call.owner().asInternalName().equals("org/weftsim/engine/Deferral"));
  }

  @Override
  public void atStart(CodeBuilder code) {
    if (file != null) {
      callerSlot = code.allocateLocal(TypeKind.REFERENCE);
      call(code, "caller", "()" + STRING).astore(callerSlot);
    }
    if (isDeferrable) {
      call(code.iconst_1(), "deferrable", "(Z)V");
    }
  }

  @Override
  public void accept(CodeBuilder code, CodeElement element) {
    position++;
    if (element instanceof LineNumber number && file != null) {
      line = file + ":" + number.line();
    }
    if (element instanceof Instruction && beginsRun) {
      countRun(code);
    }
    beginsRun = endsRun(element) || (beginsRun && !(element instanceof Instruction));
    switch (element) {
      case FieldInstruction field -> field(code, field);
      case ArrayLoadInstruction load -> load(code, load);
      case ArrayStoreInstruction store -> store(code, store);
      case InvokeInstruction invoke -> invoke(code, invoke);
      case ReturnInstruction exit -> leave(code).with(exit);
      default -> code.with(element);
    }
  }

  private boolean endsRun(CodeElement element) {
    return element instanceof LabelTarget
        || (element instanceof LineNumber && file != null)
        || !Methods.jumpTargets(element).isEmpty();
  }

  private void countRun(CodeBuilder code) {
    int steps = 0;
    for (CodeElement element : elements.subList(position, elements.size())) {
      if (element instanceof Instruction) {
        steps += element instanceof InvokeInstruction ? CALL_STEPS : 1;
      }
      if (endsRun(element)) {
        break;
      }
    }
    code.loadConstant(steps);
    call(line == null ? code.aconst_null() : code.ldc(line), "steps", "(I" + STRING + ")V");
  }

  private CodeBuilder leave(CodeBuilder code) {
    if (isDeferrable) {
      call(code.iconst_0(), "deferrable", "(Z)V");
    }
    return file == null ? code : call(code.aload(callerSlot), "resume", "(" + STRING + ")V");
  }

  private void field(CodeBuilder code, FieldInstruction field) {
    Opcode opcode = field.opcode();
    boolean reads = opcode == Opcode.GETFIELD || opcode == Opcode.GETSTATIC;
    FieldModel declared = declarationOf(field);
    if (declared == null
        || declared.flags().has(AccessFlag.ENUM)
        || (reads && sums.includes(position))
        || initializes(field)) {
      code.with(field);
      return;
    }
    TypeKind kind = TypeKind.from(field.typeSymbol());
    if (kind == TypeKind.REFERENCE) {
      switch (opcode) {
        case GETFIELD -> code.dup().with(field).dup_x1();
        case GETSTATIC -> statics(code.with(field).dup()).swap();
        case PUTFIELD -> code.dup2();
        default -> statics(code.dup()).swap();
      }
      call(
          how(code.ldc(nameOf(declared)), reads ? Access.READ : Access.WRITE),
          "reference",
          "(" + OBJECT + OBJECT + STRING + HOW + ")V");
    } else {
      if (opcode == Opcode.GETFIELD) {
        code.dup();
      } else if (opcode != Opcode.PUTFIELD) {
        statics(code);
      } else if (kind.slotSize() == 1) {
        code.dup2().pop();
      } else {
        code.dup2_x1().pop2().dup_x2();
      }
      call(
          how(code.ldc(nameOf(declared)), reads ? Access.READ : writing()),
          "field",
          "(" + OBJECT + STRING + HOW + ")V");
    }
    if (!reads || kind != TypeKind.REFERENCE) {
      code.with(field);
    }
  }

  /** An object under construction is not yet state, and may not be passed to a method. */
  private boolean initializes(FieldInstruction field) {
    return field.opcode() == Opcode.PUTFIELD
        && method.methodName().equalsString(INIT_NAME)
        && field.owner().asInternalName().equals(Methods.owner(method));
  }

  private void load(CodeBuilder code, ArrayLoadInstruction load) {
    if (load.typeKind() == TypeKind.REFERENCE) {
      call(code.dup2().with(load).dup_x2(), "loaded", "(" + OBJECT + "I" + OBJECT + ")V");
    } else if (sums.includes(position)) {
      code.with(load);
    } else {
      element(code.dup2(), Access.READ).with(load);
    }
  }

  private void store(CodeBuilder code, ArrayStoreInstruction store) {
    // This copies the array and the index from under the value.
    if (store.typeKind().slotSize() == 1) {
      code.dup_x2().pop().dup2_x1();
    } else {
      code.dup2_x2().pop2().dup2_x2();
    }
    if (store.typeKind() == TypeKind.REFERENCE) {
      call(code, "storing", "(" + OBJECT + OBJECT + "I)" + OBJECT);
    } else {
      element(code, writing());
    }
    code.with(store);
  }

  /** Code that is not woven is taken to use all of each array that it is given. */
  private void invoke(CodeBuilder code, InvokeInstruction invoke) {
    String owner = invoke.owner().asInternalName();
    String name = invoke.name().stringValue();
    List<ClassDesc> types = invoke.typeSymbol().parameterList();
    boolean copies = owner.equals("java/lang/System") && name.equals("arraycopy");
    if (owner.startsWith("[") && name.equals("clone")) {
      element(code.dup().loadConstant(Probe.ALL), Access.READ);
    } else if (copies
        || (!classes.contains(owner) && types.stream().anyMatch(ClassDesc::isArray))) {
      int[] slots = new int[types.size()];
      for (int i = slots.length - 1; i >= 0; i--) {
        slots[i] = code.allocateLocal(TypeKind.from(types.get(i)));
        code.storeLocal(TypeKind.from(types.get(i)), slots[i]);
      }
      for (int i = 0; i < slots.length; i++) {
        code.loadLocal(TypeKind.from(types.get(i)), slots[i]);
        if (copies ? !types.get(i).isPrimitive() : types.get(i).isArray()) {
          boolean writes = copies ? i > 0 : ARRAY_WRITERS.contains(name);
          element(code.dup().loadConstant(Probe.ALL), writes ? Access.WRITE : Access.READ);
        }
      }
    }
    code.with(invoke);
  }

  private Access writing() {
    return sums.includes(position) ? Access.ADD : Access.WRITE;
  }

  private @Nullable FieldModel summed(FieldInstruction field) {
    return CopiedClasses.isCopy(field.owner().asInternalName()) ? null : declarationOf(field);
  }

  private @Nullable FieldModel declarationOf(FieldInstruction field) {
    return classes.field(field.owner().asInternalName(), field.name().stringValue()).orElse(null);
  }

  private static String nameOf(FieldModel field) {
    String owner = field.parent().orElseThrow().thisClass().asInternalName();
    String name = field.fieldName().stringValue();
    boolean written =
        isOwn(owner) && !field.flags().has(AccessFlag.SYNTHETIC) && !name.contains("$");
    int simple = Math.max(owner.lastIndexOf('/'), owner.lastIndexOf('$')) + 1;
    return (written ? owner.substring(simple) : "") + "." + name;
  }

  private static boolean isOwn(String name) {
    return !CopiedClasses.isCopy(name) && !LinkedClasses.includes(name);
  }

  private static CodeBuilder statics(CodeBuilder code) {
    return code.getstatic(ProbePass.PROBE, "STATICS", CD_Object);
  }

  private static CodeBuilder how(CodeBuilder code, Access access) {
    return code.getstatic(ACCESS, access.name(), ACCESS);
  }

  private static CodeBuilder element(CodeBuilder code, Access access) {
    return call(how(code, access), "element", "(" + OBJECT + "I" + HOW + ")V");
  }

  private static CodeBuilder call(CodeBuilder code, String name, String descriptor) {
    return code.invokestatic(ProbePass.PROBES, name, MethodTypeDesc.ofDescriptor(descriptor));
  }
}
