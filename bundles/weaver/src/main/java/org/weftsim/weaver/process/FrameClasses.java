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
import java.util.stream.Stream;
import org.weftsim.weaver.classes.ModelClasses;
import org.weftsim.weaver.code.Boxes;

/** Generates the class of a split method's frames, and the record in which one travels. */
final class FrameClasses {
  private static final int MEMBER = ACC_PUBLIC | ACC_SYNTHETIC;
  private static final ClassDesc RECORD = ClassDesc.of("java.lang.Record");
  private static final String CALLEE = "callee";
  private static final FrameLayout.Field POINT = new FrameLayout.Field("point", CD_int);

  private final SplitMethod split;
  private final FrameLayout layout;
  private final ClassDesc frame;
  private final ClassDesc packed;
  private final boolean travels;

  /** The fields that change, the one that every frame has among them. */
  private final List<FrameLayout.Field> changing = new ArrayList<>(List.of(POINT));

  FrameClasses(SplitMethod split, boolean travels) {
    this.split = split;
    this.layout = split.layout();
    this.frame = layout.frame();
    this.packed = ClassDesc.ofInternalName(ModelClasses.nameOf(frame) + "Packed");
    this.travels = travels;
    changing.addAll(layout.shared());
  }

  /** Returns the class files. */
  List<byte[]> build(ClassFile files) {
    byte[] own = files.build(frame, this::buildFrame);
    return travels ? List.of(own, files.build(packed, this::buildPacked)) : List.of(own);
  }

  private void buildFrame(ClassBuilder builder) {
    builder.withFlags(MEMBER | ACC_FINAL).withSuperclass(TaskRuntime.FRAME);
    for (FrameLayout.Field field : layout.fixed().values()) {
      builder.withField(field.name(), field.type(), MEMBER | ACC_FINAL);
    }
    layout.shared().forEach(field -> builder.withField(field.name(), field.type(), MEMBER));
    builder.withMethodBody(INIT_NAME, layout.constructor(), MEMBER, this::constructFrame);
    builder.withMethodBody("resume", MethodTypeDesc.of(CD_Object, CD_Object), MEMBER, this::resume);
    builder.withMethodBody("where", MethodTypeDesc.of(CD_String), MEMBER, this::where);
    if (travels) {
      builder.withMethodBody(
          "pack",
          MethodTypeDesc.of(TaskRuntime.PACKED_FRAME, TaskRuntime.PACKED_FRAME),
          MEMBER,
          code ->
              code.new_(packed)
                  .dup()
                  .aload(0)
                  .aload(1)
                  .invokespecial(packed, INIT_NAME, packedConstructor())
                  .areturn());
    }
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

  private MethodTypeDesc packedConstructor() {
    return MethodTypeDesc.of(CD_void, frame, TaskRuntime.PACKED_FRAME);
  }

  private List<FrameLayout.Field> allFields() {
    return Stream.concat(layout.fixed().values().stream(), changing.stream()).toList();
  }

  private void buildPacked(ClassBuilder builder) {
    builder.withFlags(MEMBER | ACC_FINAL).withSuperclass(RECORD);
    builder.withInterfaceSymbols(TaskRuntime.PACKED_FRAME);
    allFields().forEach(field -> builder.withField(field.name(), field.type(), MEMBER | ACC_FINAL));
    builder.withField(CALLEE, TaskRuntime.PACKED_FRAME, MEMBER | ACC_FINAL);
    builder.withMethodBody(INIT_NAME, packedConstructor(), MEMBER, this::constructPacked);
    builder.withMethodBody("unpack", MethodTypeDesc.of(TaskRuntime.FRAME), MEMBER, this::unpack);
    builder.withMethodBody(
        CALLEE,
        MethodTypeDesc.of(TaskRuntime.PACKED_FRAME),
        MEMBER,
        code -> code.aload(0).getfield(packed, CALLEE, TaskRuntime.PACKED_FRAME).areturn());
  }

  private void constructPacked(CodeBuilder code) {
    code.aload(0).invokespecial(RECORD, INIT_NAME, MTD_void);
    for (FrameLayout.Field field : allFields()) {
      code.aload(0).aload(1).getfield(frame, field.name(), field.type());
      code.putfield(packed, field.name(), field.type());
    }
    code.aload(0).aload(2).putfield(packed, CALLEE, TaskRuntime.PACKED_FRAME).return_();
  }

  private void unpack(CodeBuilder code) {
    code.new_(frame).dup();
    layout
        .fixed()
        .values()
        .forEach(field -> code.aload(0).getfield(packed, field.name(), field.type()));
    code.invokespecial(frame, INIT_NAME, layout.constructor());
    for (FrameLayout.Field field : changing) {
      code.dup().aload(0).getfield(packed, field.name(), field.type());
      code.putfield(frame, field.name(), field.type());
    }
    code.areturn();
  }
}
