package org.weftsim.weaver.state;

import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.CD_String;
import static java.lang.constant.ConstantDescs.CD_boolean;
import static java.lang.constant.ConstantDescs.CD_byte;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_long;
import static java.lang.constant.ConstantDescs.CD_void;
import static org.weftsim.weaver.state.Linkage.CODEC;
import static org.weftsim.weaver.state.Linkage.HANDLE;
import static org.weftsim.weaver.state.Linkage.RAM;
import static org.weftsim.weaver.state.Linkage.STATE_THREAD;
import static org.weftsim.weaver.state.Linkage.type;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.util.List;
import org.weftsim.weaver.classes.Kind;
import org.weftsim.weaver.classes.ModelClasses;

/**
 * Emits the loads and stores of values. Where the declared type tells a value's kind, the code goes
 * straight to it, so that the JIT sees the allocation of the flyweight and can remove it.
 */
final class Values {
  private final Schema schema;

  Values(Schema schema) {
    this.schema = schema;
  }

  /** Returns a primitive type's name as it appears in the names of accessors. */
  static String accessorName(ClassDesc primitive) {
    String name = primitive.displayName();
    return Character.toUpperCase(name.charAt(0)) + name.substring(1);
  }

  /** Adds an offset to the address on the stack. */
  static void addOffset(CodeBuilder code, int offset) {
    if (offset != 0) {
      code.loadConstant((long) offset).ladd();
    }
  }

  /** Replaces the reference on the stack with the value of one of its fields. */
  void read(CodeBuilder code, Slot slot) {
    locate(code, slot, "Read", () -> locateForReading(code, slot));
    List<ClassDesc> likely = schema.likelyClasses(slot);
    if (likely.isEmpty()) {
      load(code, slot.type());
      return;
    }
    Label done = code.newLabel();
    get(code, CD_long);
    for (ClassDesc type : likely) {
      Label other = code.newLabel();
      code.dup2().invokestatic(Linkage.REFS, "type", type(CD_int, CD_long));
      if (Linkage.isCollection(type)) {
        code.loadConstant(Linkage.typeOfCollection(type));
      } else {
        schema.loadTypeId(code, slot.owner(), type);
      }
      decode(code.if_icmpne(other), type);
      code.checkcast(slot.type()).goto_(done).labelBinding(other);
    }
    decode(code, slot.type());
    code.labelBinding(done);
  }

  /** Replaces the reference on the stack with a field's address, by a shortcut if one serves. */
  private void locate(CodeBuilder code, Slot slot, String access, Runnable generalWay) {
    if (schema.isStatic(slot)) {
      generalWay.run();
      return;
    }
    boolean root = schema.kind(slot.owner()) == Kind.LP;
    Label barred = code.newLabel();
    Label found = code.newLabel();
    String test = (root ? "barsRoot" : "barsChunk") + access;
    code.dup2().invokestatic(Linkage.SHORTCUTS, test, type(CD_int, CD_long)).ifne(barred);
    code.invokestatic(Linkage.SHORTCUTS, root ? "root" : "chunk", type(CD_long, CD_long));
    addOffset(code, slot.offset());
    code.goto_(found).labelBinding(barred);
    generalWay.run();
    code.labelBinding(found);
  }

  private void locateForReading(CodeBuilder code, Slot slot) {
    if (schema.isVariable(slot)) {
      code.loadConstant((long) slot.offset()).loadConstant(slot.bytes());
      code.invokestatic(Linkage.VARIABLES, "read", type(CD_long, CD_long, CD_long, CD_int));
    } else {
      code.invokestatic(STATE_THREAD, "read", type(CD_long, CD_long));
      addOffset(code, slot.offset());
    }
  }

  /** Replaces the address on the stack with the value that lies there. */
  void load(CodeBuilder code, ClassDesc type) {
    if (type.isPrimitive()) {
      get(code, type);
    } else {
      get(code, CD_long);
      decode(code, type);
    }
  }

  /** Replaces the word on the stack with what it stands for. */
  private void decode(CodeBuilder code, ClassDesc type) {
    Kind kind = schema.kind(type);
    if (type.equals(CD_String) || (kind == Kind.RECORD && schema.struct(type).bytes() > 0)) {
      code.invokestatic(CODEC, "value", type(CD_Object, CD_long)).checkcast(type);
    } else if (kind == Kind.ENUM && !schema.classTypes().containsKey(type)) {
      // The body of a constant has no type of its own.
      ClassDesc root = ClassDesc.ofInternalName(schema.classes().root(ModelClasses.nameOf(type)));
      code.invokestatic(root, Linkage.OF_WORD, type(root, CD_long)).checkcast(type);
    } else if (kind == Kind.LP || kind == Kind.STATE || kind == Kind.ENUM || kind == Kind.MOVABLE) {
      code.invokestatic(type, Linkage.OF_WORD, type(type, CD_long));
    } else if (type.isArray()) {
      view(code, HANDLE, "of", HANDLE);
    } else if (Linkage.isCollection(type)) {
      view(code, Linkage.STOCK_STORAGE, "view" + type.displayName(), type);
    } else {
      schema.loadCodec(code);
      code.dup_x2().pop().invokevirtual(CODEC, "decode", type(CD_Object, CD_long));
      if (!type.equals(CD_Object)) {
        code.checkcast(type);
      }
    }
  }

  /**
   * Writes a local to a field of the reference on the stack. The word comes before the address,
   * because making it may move the stock.
   */
  void write(CodeBuilder code, Slot slot, int local) {
    ClassDesc stored = slot.type().isPrimitive() ? slot.type() : CD_long;
    int source = local;
    if (!slot.type().isPrimitive()) {
      source = code.allocateLocal(TypeKind.LONG);
      code.aload(local);
      toWord(code, slot.type());
      code.lstore(source);
    }
    locate(code, slot, "Write", () -> locateForWriting(code, slot));
    code.loadLocal(TypeKind.from(stored), source);
    put(code, stored);
  }

  private void locateForWriting(CodeBuilder code, Slot slot) {
    code.loadConstant((long) slot.offset());
    if (schema.isVariable(slot)) {
      code.loadConstant(slot.bytes());
      code.invokestatic(Linkage.VARIABLES, "write", type(CD_long, CD_long, CD_long, CD_int));
    } else {
      code.loadConstant((long) slot.bytes());
      code.invokestatic(STATE_THREAD, "write", type(CD_long, CD_long, CD_long, CD_long));
    }
  }

  /** Stores the primitive on the stack at the address below it. */
  static void put(CodeBuilder code, ClassDesc primitive) {
    ClassDesc raw = raw(primitive);
    code.invokestatic(RAM, "put" + accessorName(raw), type(CD_void, CD_long, raw));
  }

  /** Replaces the address on the stack with the primitive that lies there. */
  static void get(CodeBuilder code, ClassDesc primitive) {
    ClassDesc raw = raw(primitive);
    code.invokestatic(RAM, "get" + accessorName(raw), type(raw, CD_long));
  }

  /** Replaces the flyweight or null on the stack with its word, given the runtime's base class. */
  static CodeBuilder wordOf(CodeBuilder code, ClassDesc base) {
    return code.invokestatic(base, "weft$word", type(CD_long, base));
  }

  /** Replaces the value on the stack with the word that keeps it in state. */
  void toWord(CodeBuilder code, ClassDesc type) {
    ClassDesc base = schema.flyweightBase(type);
    ClassDesc movable = schema.movableBase(type);
    if (base != null) {
      wordOf(code, base);
    } else if (movable != null) {
      schema.loadCodec(code);
      code.invokestatic(movable, "weft$store", type(CD_long, movable, CODEC));
    } else if (type.equals(CD_String)) {
      code.invokestatic(CODEC, "storeText", type(CD_long, CD_String));
    } else if (type.isArray()) {
      code.invokestatic(HANDLE, "store", type(CD_long, HANDLE));
    } else {
      schema.loadCodec(code);
      code.swap().invokevirtual(CODEC, "store", type(CD_long, CD_Object));
    }
  }

  private void view(CodeBuilder code, ClassDesc maker, String method, ClassDesc result) {
    schema.loadCodec(code);
    code.invokestatic(maker, method, type(result, CD_long, CODEC));
  }

  private static ClassDesc raw(ClassDesc primitive) {
    return primitive.equals(CD_boolean) ? CD_byte : primitive;
  }
}
