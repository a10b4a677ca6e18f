package org.weftsim.weaver.state;

import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.CD_void;
import static java.lang.constant.ConstantDescs.MTD_void;
import static org.weftsim.weaver.state.Linkage.ARRAY_CALLS;
import static org.weftsim.weaver.state.Linkage.CODEC;
import static org.weftsim.weaver.state.Linkage.HANDLE;
import static org.weftsim.weaver.state.Linkage.LENT_ARRAY;
import static org.weftsim.weaver.state.Linkage.type;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Opcode;
import java.lang.classfile.TypeKind;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.List;

/** Emits the calls that pass arrays to code outside the model, or get arrays from it. */
final class LibraryCalls {
  private static final ClassDesc GENERATOR = ClassDesc.of("java.util.function.IntFunction");
  private static final ClassDesc BASE_STREAM = ClassDesc.of("java.util.stream.BaseStream");

  private final Schema schema;
  private final CodeBuilder code;
  private final ArrayCode arrays;
  private final int scratch;

  /** The locals from {@code scratch} on are free. */
  LibraryCalls(Schema schema, CodeBuilder code, int scratch) {
    this.schema = schema;
    this.code = code;
    this.arrays = new ArrayCode(schema, code);
    this.scratch = scratch;
  }

  /** Emits a call to a method that is not woven. */
  void emit(InvokeInstruction call) {
    if (call.opcode() == Opcode.INVOKESTATIC && emitDirect(call)) {
      return;
    }
    if (isOnClass(call, "isInstance")) {
      arrays.standIn();
      code.with(call);
    } else if (isOnClass(call, "cast")) {
      code.dup_x1();
      arrays.standIn();
      code.with(call).pop();
    } else if (Signatures.hasArrays(call.typeSymbol())) {
      emitWithLoans(call);
    } else {
      code.with(call);
    }
  }

  private static boolean isOnClass(InvokeInstruction call, String method) {
    return call.owner().name().equalsString("java/lang/Class") && call.name().equalsString(method);
  }

  private boolean emitDirect(InvokeInstruction call) {
    String name = call.name().stringValue();
    MethodTypeDesc type = Signatures.woven(call.typeSymbol());
    switch (call.owner().asInternalName() + "." + name) {
      case "java/lang/System.arraycopy",
          "java/util/Arrays.copyOf",
          "java/util/Arrays.copyOfRange",
          "java/util/Arrays.setAll",
          "java/util/Arrays.asList",
          "java/util/Arrays.deepToString",
          "java/util/Arrays.deepHashCode" ->
          code.invokestatic(ARRAY_CALLS, name, type);
      case "java/util/Arrays.deepEquals", "java/util/Objects.deepEquals" ->
          code.invokestatic(ARRAY_CALLS, name, type(type.returnType(), CD_Object, CD_Object));
      case "java/util/Arrays.fill", "java/util/Arrays.binarySearch" ->
          code.invokestatic(ARRAY_CALLS, name, boxLast(type));
      case "java/util/Arrays.stream",
          "java/util/stream/Stream.of",
          "java/util/stream/IntStream.of",
          "java/util/stream/LongStream.of",
          "java/util/stream/DoubleStream.of" -> {
        if (!Signatures.hasArrays(call.typeSymbol())) {
          return false;
        }
        code.invokestatic(Linkage.ARRAY_STREAMS, "stream", type.changeReturnType(BASE_STREAM));
        code.checkcast(type.returnType());
      }
      default -> {
        return false;
      }
    }
    return true;
  }

  private MethodTypeDesc boxLast(MethodTypeDesc type) {
    int last = type.parameterCount() - 1;
    ClassDesc value = type.parameterType(last);
    if (!value.isPrimitive()) {
      return type;
    }
    Class<?> primitive = Class.forPrimitiveName(value.displayName());
    ClassDesc box = ClassDesc.of(MethodType.methodType(primitive).wrap().returnType().getName());
    code.invokestatic(box, "valueOf", type(box, value));
    return type.changeParameterType(last, CD_Object);
  }

  /** The arguments go into locals and come back as real arrays; a receiver stays below them. */
  private void emitWithLoans(InvokeInstruction call) {
    List<ClassDesc> parameters = call.typeSymbol().parameterList();
    int[] locals = new int[parameters.size()];
    int free = scratch;
    for (int i = locals.length - 1; i >= 0; i--) {
      TypeKind kind = TypeKind.from(parameters.get(i));
      locals[i] = free;
      code.storeLocal(kind, free);
      free += kind.slotSize();
    }
    List<Integer> loans = new ArrayList<>();
    for (int i = 0; i < locals.length; i++) {
      code.loadLocal(TypeKind.from(parameters.get(i)), locals[i]);
      if (lend(call, parameters.get(i), locals[i])) {
        loans.add(locals[i]);
      }
    }
    code.with(call);
    for (int loan : loans) {
      code.aload(loan).invokevirtual(LENT_ARRAY, "settle", MTD_void);
    }
    ClassDesc result = call.typeSymbol().returnType();
    if (result.isArray() && loans.isEmpty()) {
      arrays.adopt(result);
    } else if (result.isArray()) {
      schema.arrayType(result);
      schema.loadCodec(code.aload(loans.getLast()).swap());
      code.invokevirtual(LENT_ARRAY, "adopt", type(HANDLE, CD_Object, CODEC));
    }
  }

  /** Converts the argument on the stack, and returns whether its local now holds a loan. */
  private boolean lend(InvokeInstruction call, ClassDesc parameter, int local) {
    if (parameter.equals(GENERATOR) && call.name().equalsString("toArray")) {
      code.invokestatic(LENT_ARRAY, "ofGenerator", type(LENT_ARRAY, GENERATOR)).dup().astore(local);
      return true;
    } else if (!parameter.isArray()) {
      return false;
    } else if (parameter.componentType().isArray() || onlyReads(call)) {
      arrays.export(parameter);
      return false;
    }
    code.invokestatic(LENT_ARRAY, "of", type(LENT_ARRAY, HANDLE)).dup().astore(local);
    code.invokevirtual(LENT_ARRAY, "lent", type(CD_Object)).checkcast(parameter);
    return true;
  }

  /** Spares the commonest calls that change nothing the search for changes. */
  private static boolean onlyReads(InvokeInstruction call) {
    String owner = call.owner().asInternalName();
    return owner.startsWith("org/weftsim/model/Immutable")
        || (owner.equals("java/util/Arrays") && !call.typeSymbol().returnType().equals(CD_void));
  }
}
