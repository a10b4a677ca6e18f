package org.weftsim.weaver.state;

import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_long;
import static java.lang.constant.ConstantDescs.CD_void;
import static org.weftsim.weaver.state.Linkage.ARRAY_CASTS;
import static org.weftsim.weaver.state.Linkage.CODEC;
import static org.weftsim.weaver.state.Linkage.ELEMENTS;
import static org.weftsim.weaver.state.Linkage.HANDLE;
import static org.weftsim.weaver.state.Linkage.type;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Opcode;
import java.lang.classfile.TypeKind;
import java.lang.classfile.instruction.NewMultiArrayInstruction;
import java.lang.classfile.instruction.TypeCheckInstruction;
import java.lang.constant.ClassDesc;
import org.weftsim.weaver.classes.Kind;
import org.weftsim.weaver.runtime.Layout;

/** Emits the JVM's array instructions for handles. */
final class ArrayCode {
  private final Schema schema;
  private final ClassDesc user;
  private final CodeBuilder code;

  /** Takes the class whose code is being made. */
  ArrayCode(Schema schema, ClassDesc user, CodeBuilder code) {
    this.user = user;
    this.schema = schema;
    this.code = code;
  }

  /** Makes an array of one dimension; one that is stored in state at once skips the heap. */
  void create(ClassDesc array, boolean boundForState) {
    if (!boundForState) {
      ClassDesc element = array.componentType();
      checkSize(code.dup().i2l(), array);
      if (element.isPrimitive()) {
        code.newarray(TypeKind.from(element));
      } else {
        code.anewarray(Signatures.woven(element));
      }
    }
    schema.loadCodec(code);
    schema.loadTypeId(code, user, array);
    code.invokestatic(
        HANDLE,
        boundForState ? "inStock" : "onHeap",
        type(HANDLE, boundForState ? CD_int : CD_Object, CODEC, CD_int));
  }

  /** Makes an array of several dimensions, using the locals from {@code scratch} on. */
  void create(NewMultiArrayInstruction original, int scratch) {
    ClassDesc array = original.arrayType().asSymbol();
    int dimensions = original.dimensions();
    ClassDesc innermost = array;
    for (int i = dimensions - 1; i >= 0; i--) {
      code.istore(scratch + i);
      innermost = i > 0 ? innermost.componentType() : innermost;
    }
    code.lconst_1();
    for (int i = 0; i < dimensions; i++) {
      code.iload(scratch + i).invokestatic(HANDLE, "times", type(CD_long, CD_long, CD_int));
    }
    checkSize(code, innermost);
    for (int i = 0; i < dimensions; i++) {
      code.iload(scratch + i);
    }
    code.with(original);
    adopt(array);
  }

  void length() {
    code.invokevirtual(HANDLE, "length", type(CD_int));
  }

  /** Loads an element, given the static type of the array, which may be that of null. */
  void load(ClassDesc array, TypeKind kind) {
    ClassDesc element = elementOf(array, kind);
    if (element.isPrimitive()) {
      get("get" + Values.accessorName(element), element);
    } else if (element.isArray()) {
      get("getArray", HANDLE);
    } else if (schema.flyweightBase(element) != null) {
      get("getWord", CD_long);
      code.invokestatic(element, Linkage.OF_WORD, type(element, CD_long));
    } else if (schema.kind(element) == Kind.MOVABLE) {
      code.invokestatic(element, Linkage.ELEMENT, type(element, HANDLE, CD_int));
    } else {
      get("getObject", CD_Object);
      if (!array.isArray()) {
        code.pop().aconst_null();
      } else if (needsCast(element)) {
        code.checkcast(element);
      }
    }
  }

  void store(ClassDesc array, TypeKind kind) {
    ClassDesc element = kind == TypeKind.REFERENCE ? CD_Object : elementOf(array, kind);
    String name = element.isPrimitive() ? Values.accessorName(element) : "Object";
    code.invokestatic(ELEMENTS, "set" + name, type(CD_void, HANDLE, CD_int, element));
  }

  /** Has the JVM do a cast or a test on a stand-in, so that a failure reads as it always does. */
  void test(TypeCheckInstruction original) {
    if (original.opcode() == Opcode.INSTANCEOF) {
      standIn();
      code.with(original);
    } else {
      code.dup();
      standIn();
      code.with(original).pop();
      adopt(original.type().asSymbol());
    }
  }

  void standIn() {
    code.invokestatic(ARRAY_CASTS, "standIn", type(CD_Object, CD_Object));
  }

  /** Turns the real array on the stack into a handle. */
  void adopt(ClassDesc array) {
    mention(array);
    schema.loadCodec(code);
    code.invokestatic(ARRAY_CASTS, "adopt", type(HANDLE, CD_Object, CODEC));
  }

  /** Gives an array type an id. A copy's code must say so itself, since it may be cached. */
  void mention(ClassDesc array) {
    schema.arrayType(array);
    if (Schema.isCopy(user)) {
      code.constantPool().fieldRefEntry(schema.codec(), CodecClass.fieldFor(array), CD_int);
    }
  }

  /** Turns the handle on the stack into a real array, for code that gives nothing back. */
  void export(ClassDesc array) {
    if (array.componentType().isArray()) {
      code.invokestatic(ARRAY_CASTS, "exportDeep", type(CD_Object, CD_Object));
    } else {
      code.invokestatic(ARRAY_CASTS, "export", type(CD_Object, HANDLE));
    }
    code.checkcast(array);
  }

  /** The JVM takes anything for an interface, so a frame may name one that the elements lack. */
  private boolean needsCast(ClassDesc element) {
    return !element.equals(CD_Object) && !schema.isInterface(element);
  }

  private void get(String name, ClassDesc result) {
    code.invokestatic(ELEMENTS, name, type(result, HANDLE, CD_int));
  }

  private static void checkSize(CodeBuilder code, ClassDesc array) {
    code.loadConstant(Layout.elementShift(array.descriptorString()));
    code.invokestatic(HANDLE, "checkSize", type(CD_void, CD_long, CD_int));
  }

  private static ClassDesc elementOf(ClassDesc array, TypeKind kind) {
    return array.isArray() ? array.componentType() : kind.upperBound();
  }
}
