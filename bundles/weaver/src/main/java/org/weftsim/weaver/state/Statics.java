package org.weftsim.weaver.state;

import static java.lang.constant.ConstantDescs.CD_void;
import static java.lang.constant.ConstantDescs.MTD_void;
import static org.weftsim.weaver.state.Linkage.type;

import java.lang.classfile.ClassBuilder;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.TypeKind;
import java.lang.classfile.instruction.FieldInstruction;
import java.lang.constant.ClassDesc;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.weftsim.weaver.classes.Kind;
import org.weftsim.weaver.classes.ModelClasses;
import org.weftsim.weaver.runtime.StockProgram;

/**
 * Weaves static fields. The globals' root holds their values. For one that no event assigns, the
 * JVM's field is a cache that a write goes through, so a read stays a plain load.
 *
 * <p>A cache that may hold a reference is filled again once the chunks have moved, so it cannot be
 * final. An interface has only final fields, so the generated codec holds such a cache for it.
 */
final class Statics {
  private static final Set<String> SCALARS =
      Set.of(
          "java/lang/String",
          "java/lang/Boolean",
          "java/lang/Byte",
          "java/lang/Character",
          "java/lang/Short",
          "java/lang/Integer",
          "java/lang/Long",
          "java/lang/Float",
          "java/lang/Double");

  private final Schema schema;
  private final Values values;

  Statics(Schema schema) {
    this.schema = schema;
    this.values = new Values(schema);
  }

  /** Returns whether a field's cache must be filled again when chunks move. */
  boolean goesStale(Slot slot) {
    ClassDesc type = slot.type();
    return !type.isPrimitive()
        && schema.kind(type) != Kind.ENUM
        && !SCALARS.contains(ModelClasses.nameOf(type));
  }

  /** Returns whether a field's cache is in the codec and not in its own class. */
  boolean isCachedInCodec(Slot slot) {
    return schema.isInterface(slot.owner()) && goesStale(slot);
  }

  /** Emits a {@code getstatic}. */
  void read(CodeBuilder code, FieldInstruction original, Slot slot) {
    if (isCachedInCodec(slot) || schema.isVariable(slot)) {
      // Calling the class initializes it, as reading its field would.
      ClassDesc owner = slot.owner();
      code.invokestatic(owner, slot.reader(), type(slot.wovenType()), schema.isInterface(owner));
    } else {
      code.getstatic(original.owner().asSymbol(), slot.name(), slot.wovenType());
    }
  }

  /** Emits a {@code putstatic}. */
  void write(CodeBuilder code, FieldInstruction original, Slot slot) {
    if (schema.isVariable(slot)) {
      code.invokestatic(slot.owner(), slot.writer(), type(CD_void, slot.wovenType()));
      return;
    }
    if (TypeKind.from(slot.type()).slotSize() == 2) {
      code.dup2();
    } else {
      code.dup();
    }
    ClassDesc owner = slot.owner();
    code.invokestatic(
        owner, slot.writer(), type(CD_void, slot.wovenType()), schema.isInterface(owner));
    fillCache(code, original.owner().asSymbol(), slot);
  }

  /** Adds the accessors of a class's static fields to it. */
  void addMembers(ClassBuilder builder, ClassDesc self) {
    for (Slot slot : schema.statics(self)) {
      builder.withMethodBody(
          slot.writer(),
          type(CD_void, slot.wovenType()),
          Members.STATIC,
          code -> {
            values.write(code.loadConstant(StockProgram.STATICS), slot, 0);
            code.return_();
          });
      if (schema.isVariable(slot)) {
        addVariableMembers(builder, slot);
      } else if (isCachedInCodec(slot)) {
        builder.withMethodBody(
            slot.reader(),
            type(slot.wovenType()),
            Members.STATIC,
            code -> code.getstatic(schema.codec(), cacheName(slot), slot.wovenType()).areturn());
      }
    }
    if (!stale(self).isEmpty()) {
      builder.withMethodBody(Linkage.RELOAD, MTD_void, Members.STATIC, code -> reload(code, self));
    }
  }

  private void addVariableMembers(ClassBuilder builder, Slot slot) {
    ClassDesc type = slot.wovenType();
    TypeKind kind = TypeKind.from(type);
    builder.withMethodBody(
        slot.reader(),
        type(type),
        Members.STATIC,
        code -> {
          values.read(code.loadConstant(StockProgram.STATICS), slot);
          code.return_(kind);
        });
    if (Sums.isNumber(kind)) {
      builder.withMethodBody(
          slot.augendReader(),
          type(type),
          Members.STATIC,
          code -> {
            SumCode.loadAugend(code.loadConstant(StockProgram.STATICS), slot);
            code.return_(kind);
          });
      builder.withMethodBody(
          slot.adder(),
          type(CD_void, type, type),
          Members.STATIC,
          code -> {
            SumCode.add(code.loadConstant(StockProgram.STATICS), slot, 0);
            code.return_();
          });
    }
  }

  /** Adds the interfaces' caches, and the method that fills all caches again, to the codec. */
  void addToCodec(ClassBuilder builder) {
    List<ClassDesc> owners = new ArrayList<>();
    for (var model : schema.classes().all()) {
      List<Slot> stale = stale(model.thisClass().asSymbol());
      if (!stale.isEmpty()) {
        owners.add(model.thisClass().asSymbol());
      }
      for (Slot slot : stale) {
        if (isCachedInCodec(slot)) {
          builder.withField(cacheName(slot), slot.wovenType(), Members.STATIC);
        }
      }
    }
    builder.withMethodBody(
        "reloadStatics",
        MTD_void,
        Members.INSTANCE,
        code -> {
          for (ClassDesc owner : owners) {
            code.invokestatic(owner, Linkage.RELOAD, MTD_void, schema.isInterface(owner));
          }
          code.return_();
        });
  }

  private void reload(CodeBuilder code, ClassDesc self) {
    for (Slot slot : stale(self)) {
      values.read(code.loadConstant(StockProgram.STATICS), slot);
      fillCache(code, self, slot);
    }
    code.return_();
  }

  private void fillCache(CodeBuilder code, ClassDesc through, Slot slot) {
    if (isCachedInCodec(slot)) {
      code.putstatic(schema.codec(), cacheName(slot), slot.wovenType());
    } else {
      code.putstatic(through, slot.name(), slot.wovenType());
    }
  }

  /** Returns the caches that a reload fills: all that can have changed since initialization. */
  private List<Slot> stale(ClassDesc owner) {
    List<Slot> stale = new ArrayList<>();
    for (Slot slot : schema.statics(owner)) {
      if ((goesStale(slot) || !schema.isFinal(slot)) && !schema.isVariable(slot)) {
        stale.add(slot);
      }
    }
    return stale;
  }

  private static String cacheName(Slot slot) {
    return slot.name() + "$" + slot.offset();
  }
}
