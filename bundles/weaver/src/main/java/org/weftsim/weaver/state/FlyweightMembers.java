package org.weftsim.weaver.state;

import static java.lang.constant.ConstantDescs.CD_long;
import static java.lang.constant.ConstantDescs.CD_void;
import static java.lang.constant.ConstantDescs.INIT_NAME;
import static java.lang.constant.ConstantDescs.MTD_void;
import static org.weftsim.weaver.state.Linkage.VIEW_CONSTRUCTOR;
import static org.weftsim.weaver.state.Linkage.type;

import java.lang.classfile.ClassBuilder;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.util.Collection;
import java.util.List;

/** Generates what turns an LP or state class into a flyweight. */
final class FlyweightMembers {
  private static final String FLUSH = "weft$flush";

  private final Schema schema;
  private final Values values;
  private final ClassDesc self;
  private final ClassDesc parent;

  FlyweightMembers(Schema schema, ClassDesc self, ClassDesc parent) {
    this.schema = schema;
    this.values = new Values(schema);
    this.self = self;
    this.parent = parent;
  }

  /** Adds the members; {@code early} are the fields that a constructor sets before super. */
  void addTo(ClassBuilder builder, Collection<Slot> early) {
    builder.withMethodBody(INIT_NAME, VIEW_CONSTRUCTOR, Members.INSTANCE, this::construct);
    builder.withMethodBody(Linkage.OF_WORD, type(self, CD_long), Members.STATIC, this::ofWord);
    if (schema.classTypes().containsKey(self)) {
      Members.addShape(builder, schema, self);
    }
    for (Slot slot : schema.struct(self).slots()) {
      addAccessors(builder, slot);
    }
    if (!early.isEmpty()) {
      for (Slot slot : early) {
        builder.withField(slot.name(), slot.wovenType(), Members.INSTANCE);
      }
      builder.withMethodBody(FLUSH, MTD_void, Members.INSTANCE, code -> flush(code, early));
    }
  }

  private void construct(CodeBuilder code) {
    code.aload(0).aload(1).lload(2).invokespecial(parent, INIT_NAME, VIEW_CONSTRUCTOR).return_();
  }

  private void ofWord(CodeBuilder code) {
    List<ClassDesc> concrete = schema.concreteClasses(self);
    Members.returnIfNull(code, 0);
    Members.loadType(code, 0);
    Members.returnByType(code, schema, concrete, type -> Members.newView(code, type, 0));
  }

  private void addAccessors(ClassBuilder builder, Slot slot) {
    ClassDesc type = slot.wovenType();
    builder.withMethodBody(
        slot.reader(),
        type(type, self),
        Members.STATIC,
        code -> {
          loadRef(code);
          values.read(code, slot);
          code.return_(TypeKind.from(type));
        });
    builder.withMethodBody(
        slot.writer(),
        type(CD_void, self, type),
        Members.STATIC,
        code -> {
          loadRef(code);
          values.write(code, slot, 1);
          code.return_();
        });
  }

  private void flush(CodeBuilder code, Collection<Slot> early) {
    code.aload(0).invokespecial(parent, FLUSH, MTD_void);
    for (Slot slot : early) {
      code.aload(0).dup().getfield(self, slot.name(), slot.wovenType());
      code.invokestatic(self, slot.writer(), type(CD_void, self, slot.wovenType()));
    }
    code.return_();
  }

  private void loadRef(CodeBuilder code) {
    code.aload(0).getfield(self, "weft$ref", CD_long);
  }
}
