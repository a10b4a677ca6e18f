package org.weftsim.weaver.state;

import static java.lang.classfile.ClassFile.ACC_ABSTRACT;
import static java.lang.classfile.ClassFile.ACC_FINAL;
import static java.lang.classfile.ClassFile.ACC_PROTECTED;
import static java.lang.classfile.ClassFile.ACC_PUBLIC;
import static java.lang.classfile.ClassFile.ACC_STATIC;
import static java.lang.classfile.ClassFile.ACC_VARARGS;
import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.CD_void;
import static java.lang.constant.ConstantDescs.INIT_NAME;

import java.lang.classfile.AccessFlags;
import java.lang.classfile.ClassBuilder;
import java.lang.classfile.ClassElement;
import java.lang.classfile.ClassModel;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.FieldElement;
import java.lang.classfile.FieldModel;
import java.lang.classfile.Interfaces;
import java.lang.classfile.MethodModel;
import java.lang.classfile.Opcode;
import java.lang.classfile.TypeKind;
import java.lang.classfile.attribute.RecordAttribute;
import java.lang.classfile.attribute.RecordComponentInfo;
import java.lang.classfile.constantpool.ClassEntry;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.reflect.AccessFlag;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.weftsim.weaver.classes.Kind;

/** Rewrites one of the model's classes. It becomes public, so that generated code can name it. */
final class ClassWeaver implements ClassTransform {
  private final Schema schema;
  private final Signatures signatures;
  private final Statics statics;
  private final ClassModel model;
  private final ClassDesc self;
  private final String name;
  private final Set<Slot> early = new LinkedHashSet<>();

  ClassWeaver(Schema schema, Signatures signatures, ClassModel model) {
    this.schema = schema;
    this.signatures = signatures;
    this.statics = new Statics(schema);
    this.model = model;
    this.self = model.thisClass().asSymbol();
    this.name = model.thisClass().asInternalName();
  }

  @Override
  @SuppressWarnings("IfChainToSwitch") // A pattern switch costs milliseconds to link.
  public void accept(ClassBuilder builder, ClassElement element) {
    if (element instanceof FieldModel field) {
      weave(builder, field);
    } else if (element instanceof MethodModel method) {
      weave(builder, method);
    } else if (element instanceof AccessFlags flags) {
      builder.withFlags(flags.flagsMask() | ACC_PUBLIC);
    } else if (element instanceof RecordAttribute record) {
      List<RecordComponentInfo> components = new ArrayList<>();
      for (RecordComponentInfo component : record.components()) {
        ClassDesc type = Signatures.woven(component.descriptorSymbol());
        components.add(RecordComponentInfo.of(component.name().stringValue(), type));
      }
      builder.with(RecordAttribute.of(components));
    } else {
      builder.with(element);
    }
  }

  @Override
  public void atEnd(ClassBuilder builder) {
    statics.addMembers(builder, self);
    ClassDesc base = schema.baseOf(self);
    if (base != null) {
      String declared = schema.classes().superclass(name);
      ClassDesc parent =
          schema.classes().contains(declared) ? ClassDesc.ofInternalName(declared) : base;
      if (schema.kind(self) != Kind.MOVABLE) {
        new FlyweightMembers(schema, self, parent).addTo(builder.withSuperclass(parent), early);
      } else if (!schema.hasNoObjects(model)) {
        new MovableMembers(schema, self, parent).addTo(builder.withSuperclass(parent));
      }
    } else if (schema.classTypes().containsKey(self)) {
      List<ClassEntry> interfaces = new ArrayList<>(model.interfaces());
      interfaces.add(
          builder.constantPool().classEntry(new ValueMembers(schema, model).runtimeInterface()));
      builder.with(Interfaces.of(interfaces));
      if (schema.kind(self) == Kind.RECORD) {
        new ValueMembers(schema, model).addToRecord(builder);
      } else {
        new ValueMembers(schema, model).addToEnum(builder);
      }
    }
  }

  private void weave(ClassBuilder builder, FieldModel field) {
    Slot slot = schema.slot(field);
    boolean isStatic = field.flags().has(AccessFlag.STATIC);
    if (slot != null
        && (isStatic ? statics.isCachedInCodec(slot) : schema.kind(self) != Kind.MOVABLE)) {
      return;
    }
    boolean stale = slot != null && (!isStatic || statics.goesStale(slot));
    ClassDesc type = field.fieldTypeSymbol();
    if (!stale && (!type.isArray() || ValueMembers.holdsConstants(field))) {
      builder.with(field);
      return;
    }
    builder.withField(
        field.fieldName().stringValue(),
        Signatures.woven(type),
        woven -> {
          for (FieldElement element : field) {
            woven.with(element);
          }
          woven.withFlags(field.flags().flagsMask() & ~(stale ? ACC_FINAL : 0));
        });
  }

  private void weave(ClassBuilder builder, MethodModel method) {
    String declared = method.methodName().stringValue();
    MethodTypeDesc type = method.methodTypeSymbol();
    if (Signatures.hasArrays(type) && signatures.keepsRealArrays(name, declared, type)) {
      builder.with(method);
      return;
    }
    int flags = method.flags().flagsMask() & ~ACC_VARARGS;
    builder.withMethod(
        signatures.name(declared, type),
        signatures.type(name, declared, type),
        flags,
        woven -> {
          if (method.code().isPresent()) {
            woven.withCode(code -> new CodeWeaver(schema, signatures, method, early, code).weave());
          }
        });
    if (Signatures.hasArrays(type)
        && !declared.equals(INIT_NAME)
        && (flags & (ACC_PUBLIC | ACC_PROTECTED)) != 0
        && (flags & (ACC_STATIC | ACC_ABSTRACT)) == 0) {
      builder.withMethodBody(
          declared, type, Members.INSTANCE, code -> bridge(code, declared, type));
    }
  }

  /** Keeps a method within reach of library code, in case it overrides one of the library's. */
  private void bridge(CodeBuilder code, String declared, MethodTypeDesc type) {
    ArrayCode arrays = new ArrayCode(schema, self, code);
    Map<Integer, Integer> handles = new TreeMap<>();
    code.aload(0);
    for (int i = 0; i < type.parameterCount(); i++) {
      ClassDesc parameter = type.parameterType(i);
      code.loadLocal(TypeKind.from(parameter), code.parameterSlot(i));
      if (parameter.isArray()) {
        arrays.adopt(parameter);
        int local = code.allocateLocal(TypeKind.REFERENCE);
        handles.put(code.parameterSlot(i), local);
        code.dup().astore(local);
      }
    }
    code.invoke(
        Opcode.INVOKESPECIAL,
        self,
        signatures.name(declared, type),
        Signatures.woven(type),
        schema.isInterface(self));
    handles.forEach(
        (real, handle) ->
            code.aload(real)
                .aload(handle)
                .invokestatic(
                    Linkage.LENT_ARRAY,
                    "giveBack",
                    Linkage.type(CD_void, CD_Object, Linkage.HANDLE)));
    if (type.returnType().isArray()) {
      arrays.export(type.returnType());
    }
    code.return_(TypeKind.from(type.returnType()));
  }
}
