package org.weftsim.weaver.state;

import static java.lang.classfile.ClassFile.ACC_PUBLIC;
import static java.lang.classfile.ClassFile.ACC_STATIC;
import static java.lang.classfile.ClassFile.ACC_SYNTHETIC;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_long;
import static java.lang.constant.ConstantDescs.INIT_NAME;

import java.lang.classfile.ClassBuilder;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.instruction.SwitchCase;
import java.lang.constant.ClassDesc;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The pieces that generated methods are made of. */
final class Members {
  static final int INSTANCE = ACC_PUBLIC | ACC_SYNTHETIC;
  static final int STATIC = INSTANCE | ACC_STATIC;

  private Members() {}

  /** Adds the methods that give a class's type and size. */
  static void addShape(ClassBuilder builder, Schema schema, ClassDesc self) {
    builder.withMethodBody(
        "weft$type",
        Linkage.type(CD_int),
        INSTANCE,
        code -> {
          schema.loadTypeId(code, self, self);
          code.ireturn();
        });
    builder.withMethodBody(
        "weft$bytes",
        Linkage.type(CD_int),
        INSTANCE,
        code -> code.loadConstant(schema.struct(self).bytes()).ireturn());
  }

  /** Emits the return of null if the word in a local is zero. */
  static void returnIfNull(CodeBuilder code, int word) {
    Label present = code.newLabel();
    code.lload(word).lconst_0().lcmp().ifne(present).aconst_null().areturn().labelBinding(present);
  }

  /** Emits the making of a flyweight or a record from the long in a local. */
  static void newView(CodeBuilder code, ClassDesc type, int local) {
    code.new_(type).dup().aconst_null().lload(local);
    code.invokespecial(type, INIT_NAME, Linkage.VIEW_CONSTRUCTOR);
  }

  /** Emits the loading of the type of the word in a local. */
  static void loadType(CodeBuilder code, int word) {
    code.lload(word).invokestatic(Linkage.REFS, "type", Linkage.type(CD_int, CD_long));
  }

  /**
   * Emits the return of what the maker leaves on the stack for the class whose id is on the stack.
   * The id is one of those classes', so the last needs no test.
   */
  static void returnByType(
      CodeBuilder code, Schema schema, List<ClassDesc> types, Consumer<ClassDesc> maker) {
    if (types.isEmpty()) {
      code.pop().aconst_null().areturn();
      return;
    }
    List<SwitchCase> cases = new ArrayList<>();
    for (ClassDesc type : types) {
      cases.add(SwitchCase.of(schema.typeOf(type), code.newLabel()));
    }
    if (types.size() == 1) {
      code.pop();
    } else {
      code.lookupswitch(cases.getLast().target(), cases.subList(0, cases.size() - 1));
    }
    for (int i = 0; i < types.size(); i++) {
      code.labelBinding(cases.get(i).target());
      maker.accept(types.get(i));
      code.areturn();
    }
  }
}
