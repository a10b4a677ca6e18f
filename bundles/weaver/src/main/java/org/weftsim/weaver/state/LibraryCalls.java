package org.weftsim.weaver.state;

import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.CD_Throwable;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_void;
import static java.lang.constant.ConstantDescs.MTD_void;
import static org.weftsim.weaver.state.Linkage.ARRAY_CALLS;
import static org.weftsim.weaver.state.Linkage.CODEC;
import static org.weftsim.weaver.state.Linkage.HANDLE;
import static org.weftsim.weaver.state.Linkage.LENT_ARRAY;
import static org.weftsim.weaver.state.Linkage.type;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.Opcode;
import java.lang.classfile.TypeKind;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Emits the calls that pass arrays to code outside the model, or get arrays from it. */
final class LibraryCalls {
  private static final ClassDesc GENERATOR = ClassDesc.of("java.util.function.IntFunction");
  private static final ClassDesc BASE_STREAM = ClassDesc.of("java.util.stream.BaseStream");

  /** Their methods that take an array, an offset and a length use no other element. */
  private static final Set<String> BY_OFFSET =
      Set.of(
          "java/lang/String",
          "java/lang/StringBuilder",
          "java/nio/ByteBuffer",
          "java/security/MessageDigest",
          "java/util/zip/CRC32",
          "java/util/zip/CRC32C");

  private final Schema schema;
  private final CodeBuilder code;
  private final ArrayCode arrays;
  private final int scratch;

  /** The locals from {@code scratch} on are free. */
  LibraryCalls(Schema schema, ArrayCode arrays, CodeBuilder code, int scratch) {
    this.schema = schema;
    this.code = code;
    this.arrays = arrays;
    this.scratch = scratch;
  }

  /** Emits a call to a method that is not woven, given whether a handler may cover it. */
  void emit(InvokeInstruction call, boolean mayCatch) {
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
      emitWithLoans(call, mayCatch);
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
          "org/weftsim/weaver/calls/Hashing.deepText",
          "org/weftsim/weaver/calls/Hashing.deepHash" ->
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
  private void emitWithLoans(InvokeInstruction call, boolean mayCatch) {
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
      if (takesRange(call, i)
          ? lendRange(call, i, locals)
          : lend(call, parameters.get(i), locals[i])) {
        loans.add(locals[i]);
      }
    }
    Label start = code.newBoundLabel();
    code.with(call);
    if (mayCatch && !loans.isEmpty()) {
      settleOnThrow(start, loans);
    }
    for (int loan : loans) {
      code.aload(loan).invokevirtual(LENT_ARRAY, "settle", MTD_void);
    }
    ClassDesc result = call.typeSymbol().returnType();
    if (result.isArray() && loans.isEmpty()) {
      arrays.adopt(result);
    } else if (result.isArray()) {
      arrays.mention(result);
      schema.loadCodec(code.aload(loans.getLast()).swap());
      code.invokevirtual(LENT_ARRAY, "adopt", type(HANDLE, CD_Object, CODEC));
    }
  }

  /** What a call wrote before it threw stays written. */
  private void settleOnThrow(Label start, List<Integer> loans) {
    Label end = code.newBoundLabel();
    Label returned = code.newLabel();
    Label handler = code.goto_(returned).newBoundLabel();
    for (int loan : loans) {
      code.dup().aload(loan).swap();
      code.invokevirtual(LENT_ARRAY, "settleAfter", type(CD_void, CD_Throwable));
    }
    code.athrow().labelBinding(returned).exceptionCatchAll(start, end, handler);
  }

  /** Returns whether a parameter is an array of which the next two name all that the call uses. */
  private static boolean takesRange(InvokeInstruction call, int index) {
    List<ClassDesc> parameters = call.typeSymbol().parameterList();
    String owner = call.owner().asInternalName();
    return index + 2 < parameters.size()
        && parameters.get(index).isArray()
        && !parameters.get(index).componentType().isArray()
        && parameters.subList(index + 1, index + 3).equals(List.of(CD_int, CD_int))
        && (owner.equals("java/util/Arrays")
            || (BY_OFFSET.contains(owner)
                && !call.name().equalsString("digest")
                && !(index + 3 < parameters.size() && parameters.get(index + 3).equals(CD_int))));
  }

  /** Does what {@link #lend} does for just that range, and shifts the indices to match. */
  private boolean lendRange(InvokeInstruction call, int index, int[] locals) {
    int loan = locals[index];
    int from = locals[index + 1];
    int limit = locals[index + 2];
    boolean byOffset = BY_OFFSET.contains(call.owner().asInternalName());
    code.iload(from).iload(limit);
    if (byOffset) {
      code.iload(from).iadd();
    }
    code.invokestatic(LENT_ARRAY, "ofRange", type(LENT_ARRAY, HANDLE, CD_int, CD_int)).astore(loan);
    for (int local : byOffset ? List.of(from) : List.of(from, limit)) {
      code.iload(local).aload(loan).invokevirtual(LENT_ARRAY, "start", type(CD_int));
      code.isub().istore(local);
    }
    code.aload(loan).invokevirtual(LENT_ARRAY, "lent", type(CD_Object));
    code.checkcast(call.typeSymbol().parameterType(index));
    return !onlyReads(call);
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
