package org.weftsim.weaver.process;

import static java.lang.classfile.ClassFile.ACC_FINAL;
import static java.lang.classfile.ClassFile.ACC_PUBLIC;
import static java.lang.classfile.ClassFile.ACC_SYNTHETIC;
import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.CD_String;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_void;
import static java.lang.constant.ConstantDescs.INIT_NAME;
import static java.lang.constant.ConstantDescs.MTD_void;

import java.lang.classfile.ClassBuilder;
import java.lang.classfile.ClassFile;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.weftsim.weaver.code.Boxes;

/** Generates the class of a split method's frames. */
final class FrameClass {
  private static final int MEMBER = ACC_PUBLIC | ACC_SYNTHETIC;

  private final SplitMethod split;
  private final FrameLayout layout;
  private final ClassDesc frame;

  FrameClass(SplitMethod split) {
    this.split = split;
    this.layout = split.layout();
    this.frame = layout.frame();
  }

  /** Returns the class file of frames that stay at their LP. */
  byte[] build(ClassFile files) {
    return files.build(frame, this::addMembers);
  }

  /** Returns the class files of frames that travel, and take the objects of some classes along. */
  List<byte[]> buildPortable(ClassFile files, Set<ClassDesc> carried) {
    List<FrameLayout.Field> fields = new ArrayList<>(layout.all());
    fields.add(new FrameLayout.Field("point", CD_int));
    PortableClass portable = new PortableClass(frame, TaskRuntime.FRAME, fields, carried);
    byte[] own =
        files.build(
            frame,
            builder -> {
              addMembers(builder);
              portable.addMembers(builder.withInterfaceSymbols(TaskRuntime.PORTABLE));
            });
    return List.of(own, portable.buildRecord(files));
  }

  private void addMembers(ClassBuilder builder) {
    builder.withFlags(MEMBER | ACC_FINAL).withSuperclass(TaskRuntime.FRAME);
    layout.all().forEach(field -> builder.withField(field.name(), field.type(), MEMBER));
    builder.withMethodBody(INIT_NAME, layout.constructor(), MEMBER, this::constructFrame);
    builder.withMethodBody("resume", MethodTypeDesc.of(CD_Object, CD_Object), MEMBER, this::resume);
    builder.withMethodBody("where", MethodTypeDesc.of(CD_String), MEMBER, this::where);
  }

  private void constructFrame(CodeBuilder code) {
    code.aload(0).invokespecial(TaskRuntime.FRAME, INIT_NAME, MTD_void);
    int parameter = 0;
    for (FrameLayout.Field field : layout.fixed().values()) {
      code.aload(0).loadLocal(TypeKind.from(field.type()), code.parameterSlot(parameter++));
      code.putfield(frame, field.name(), field.type());
    }
    code.return_();
  }

  private void resume(CodeBuilder code) {
    int slot = 0;
    for (ClassDesc type : split.arguments()) {
      FrameLayout.Field field = layout.fixed().get(slot);
      if (field == null) {
        TaskRuntime.loadZero(code, type);
      } else {
        code.aload(0).getfield(frame, field.name(), type);
      }
      slot += TypeKind.from(type).slotSize();
    }
    split.callBody(code.aload(0).aload(1));
    if (split.result().equals(CD_void)) {
      code.aconst_null();
    } else {
      Boxes.box(code, split.result());
    }
    code.areturn();
  }

  private void where(CodeBuilder code) {
    List<Label> labels = BodyCode.dispatch(code.aload(0), split.points().size());
    for (int number = 0; number < labels.size(); number++) {
      code.labelBinding(labels.get(number));
      code.loadConstant(split.describe(split.points().get(number))).areturn();
    }
  }
}
