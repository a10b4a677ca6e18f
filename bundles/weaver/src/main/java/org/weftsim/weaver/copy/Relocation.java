package org.weftsim.weaver.copy;

import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.INIT_NAME;

import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassHierarchyResolver;
import java.lang.classfile.ClassModel;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.CodeElement;
import java.lang.classfile.CodeTransform;
import java.lang.classfile.Label;
import java.lang.classfile.MethodModel;
import java.lang.classfile.MethodTransform;
import java.lang.classfile.Opcode;
import java.lang.classfile.TypeKind;
import java.lang.classfile.attribute.InnerClassesAttribute;
import java.lang.classfile.instruction.FieldInstruction;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.classfile.instruction.NewObjectInstruction;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.weftsim.engine.CopiedClasses;
import org.weftsim.weaver.classes.Kind;
import org.weftsim.weaver.classes.ModelClasses;
import org.weftsim.weaver.code.Methods;

/** Makes one class, a model's or a copy, use the copies of other classes. */
final class Relocation {
  /** Says what a class uses in copy. All names are the originals'. */
  interface Choice {
    boolean renames(String type);

    /** Returns whether a factory method, or a constant beside one, is the copy's. */
    boolean usesFactories(String owner);
  }

  private static final ClassDesc BARE_OBJECT = copyOf(ModelClasses.OBJECT);

  /** The JDK's other methods that make something that is copied, and Weft's own for each. */
  private static final Map<String, String> MAKERS =
      Map.of(
          "java/nio/file/Files.readAllLines", "java/util/ArrayList",
          "java/util/stream/IntStream.summaryStatistics", "java/util/IntSummaryStatistics",
          "java/util/stream/LongStream.summaryStatistics", "java/util/LongSummaryStatistics",
          "java/util/stream/DoubleStream.summaryStatistics", "java/util/DoubleSummaryStatistics");

  private final Originals originals;
  private final ModelClasses classes;
  private final Choice choice;
  private final ClassFile files;

  /** Takes the classes that will be relocated, under their original names. */
  Relocation(Originals originals, ModelClasses classes, Choice choice) {
    this.originals = originals;
    this.classes = classes;
    this.choice = choice;
    this.files =
        ClassFile.of(
            ClassFile.ConstantPoolSharingOption.NEW_POOL,
            ClassFile.ClassHierarchyResolverOption.of(this::hierarchyOf));
  }

  /** Returns whether a method of the JDK's, which is not copied, can take or give a copy. */
  static boolean converts(String owner, String method, String type) {
    return type.equals(Originals.RANDOM) || type.equals(MAKERS.get(owner + "." + method));
  }

  byte[] apply(byte[] file) {
    ClassModel model = files.parse(Renaming.apply(file, this::rename));
    String self = CopiedClasses.withOriginals(model.thisClass().asInternalName());
    return files.transformClass(
        model,
        (builder, element) -> {
          if (element instanceof MethodModel method) {
            builder.transformMethod(method, MethodTransform.transformingCode(new InCode(self)));
          } else if (element instanceof InnerClassesAttribute inner) {
            builder.with(
                InnerClassesAttribute.of(
                    inner.classes().stream()
                        .filter(one -> !CopiedClasses.isCopy(one.innerClass().asInternalName()))
                        .toList()));
          } else {
            builder.with(element);
          }
        });
  }

  private String rename(String name) {
    for (Map.Entry<String, String> standIn : Originals.STAND_INS.entrySet()) {
      if (name.startsWith(standIn.getValue())) {
        return CopiedClasses.PREFIX
            + standIn.getKey()
            + name.substring(standIn.getValue().length());
      }
    }
    return !name.equals(ModelClasses.OBJECT) && choice.renames(name)
        ? CopiedClasses.PREFIX + name
        : name;
  }

  private ClassHierarchyResolver.ClassHierarchyInfo hierarchyOf(ClassDesc type) {
    String name = CopiedClasses.withOriginals(ModelClasses.nameOf(type));
    boolean isCopy = CopiedClasses.isCopy(ModelClasses.nameOf(type));
    if (isCopy && (name.contains(Originals.PIECE) || Originals.STAND_INS.containsKey(name))) {
      return ClassHierarchyResolver.ClassHierarchyInfo.ofClass(CD_Object);
    }
    Optional<Class<?>> library = classes.contains(name) ? Optional.empty() : classes.library(name);
    if (library.isPresent() ? library.get().isInterface() : classes.kind(name) == Kind.INTERFACE) {
      return ClassHierarchyResolver.ClassHierarchyInfo.ofInterface();
    } else if (name.equals(ModelClasses.OBJECT)) {
      return ClassHierarchyResolver.ClassHierarchyInfo.ofClass(null);
    }
    String parent =
        library.isPresent()
            ? ModelClasses.nameOf(library.get().getSuperclass())
            : classes.superclass(name);
    if (isCopy && originals.isCopied(parent)) {
      parent = CopiedClasses.PREFIX + parent;
    } else if (!isCopy && library.isEmpty()) {
      parent = rename(parent);
    }
    return ClassHierarchyResolver.ClassHierarchyInfo.ofClass(ClassDesc.ofInternalName(parent));
  }

  private static ClassDesc copyOf(String name) {
    return ClassDesc.ofInternalName(CopiedClasses.PREFIX + name);
  }

  private final class InCode implements CodeTransform {
    private final String self;

    /** The bare objects that have been made and not yet constructed. */
    private int unconstructed;

    private boolean yielded;

    InCode(String self) {
      this.self = self;
    }

    @Override
    public void accept(CodeBuilder code, CodeElement element) {
      if (element instanceof NewObjectInstruction made
          && made.className().asSymbol().equals(CD_Object)
          && choice.renames(ModelClasses.OBJECT)) {
        unconstructed++;
        code.new_(BARE_OBJECT);
      } else if (element instanceof FieldInstruction access
          && (access.opcode() == Opcode.GETSTATIC || access.opcode() == Opcode.PUTSTATIC)) {
        accessStatic(code, access);
      } else if (!(element instanceof InvokeInstruction call && invoke(code, call))) {
        code.with(element);
      }
    }

    private void accessStatic(CodeBuilder code, FieldInstruction access) {
      String owner = CopiedClasses.withOriginals(access.owner().asInternalName());
      Optional<String> holder =
          choice.renames(owner) || choice.usesFactories(owner)
              ? originals.holderOf(owner, access.name().stringValue())
              : Optional.empty();
      code.fieldAccess(
          access.opcode(),
          holder.map(Relocation::copyOf).orElse(access.owner().asSymbol()),
          access.name().stringValue(),
          access.typeSymbol());
    }

    /** Returns whether the call is done with. */
    private boolean invoke(CodeBuilder code, InvokeInstruction call) {
      String owner = CopiedClasses.withOriginals(call.owner().asInternalName());
      String name = call.name().stringValue();
      MethodTypeDesc type = call.typeSymbol();
      if (unconstructed > 0
          && name.equals(INIT_NAME)
          && call.owner().asSymbol().equals(CD_Object)) {
        unconstructed--;
        code.invokespecial(BARE_OBJECT, INIT_NAME, type);
        return true;
      } else if (call.opcode() == Opcode.INVOKESTATIC) {
        String declaring = declarerOf(owner, name, type);
        if (isInPiece(declaring, name, type)) {
          code.invokestatic(
              copyOf(declaring + Originals.PIECE + Methods.sourceName(name)), name, type);
          return true;
        }
      } else if (call.opcode() != Opcode.INVOKESPECIAL && callDefault(code, owner, name, type)) {
        return true;
      }
      String made = MAKERS.get(owner + "." + name);
      if (made != null && choice.renames(made) && !self.startsWith(Originals.MAKERS)) {
        boolean isStatic = call.opcode() == Opcode.INVOKESTATIC;
        code.invokestatic(
            copyOf(Originals.MAKERS + Originals.PIECE + name),
            name,
            isStatic ? type : type.insertParameterTypes(0, call.owner().asSymbol()));
        return true;
      }
      return !CopiedClasses.isCopy(call.owner().asInternalName())
          && !isOwn(owner, name, type)
          && passRandom(code, call);
    }

    /** A static method may be called through a subclass of the library's class that has it. */
    private String declarerOf(String owner, String name, MethodTypeDesc type) {
      String original = CopiedClasses.withOriginals(type.descriptorString());
      for (String ancestor : owner.startsWith("[") ? Set.<String>of() : classes.supertypes(owner)) {
        Optional<ClassModel> file =
            classes.contains(ancestor)
                ? Optional.of(classes.get(ancestor))
                : classes.thirdParty(ancestor);
        if (file.stream()
            .flatMap(one -> one.methods().stream())
            .anyMatch(
                one ->
                    one.methodName().equalsString(name)
                        && one.methodType().equalsString(original))) {
          return ancestor;
        }
      }
      return owner;
    }

    private boolean isInPiece(String owner, String name, MethodTypeDesc type) {
      if (owner.contains(Originals.PIECE) || owner.startsWith("[")) {
        return false;
      } else if (choice.renames(owner) && !Originals.STAND_INS.containsKey(owner)) {
        return originals.isSplit(owner);
      } else if (name.startsWith("lambda$")) {
        return (Originals.isJdk(owner) && !Originals.STAND_INS.containsKey(owner))
            || owner.equals(Originals.MAKERS);
      } else if (name.startsWith("summarizing")) {
        return originals.isFactory(owner, name)
            && choice.usesFactories(owner)
            && choice.renames(
                "java/util/" + name.substring("summarizing".length()) + "SummaryStatistics");
      }
      return originals.isFactory(owner, name)
          && choice.usesFactories(owner)
          && Renaming.namesIn(type.descriptorString()).stream()
              .noneMatch(one -> !CopiedClasses.isCopy(one) && originals.isCopied(one));
    }

    private boolean callDefault(CodeBuilder code, String owner, String name, MethodTypeDesc type) {
      Optional<String> face =
          owner.startsWith("[")
              ? Optional.empty()
              : originals.defaultOf(owner, name, type).filter(choice::usesFactories);
      if (face.isEmpty() || (self.equals(face.get() + Originals.PIECE + name) && !hasYielded())) {
        return false;
      }
      code.invokestatic(
          copyOf(face.get() + Originals.PIECE + name),
          name,
          type.insertParameterTypes(0, ClassDesc.ofInternalName(face.get())));
      return true;
    }

    /**
     * In a default method's own copy, the first such call is the one that yields to an override.
     */
    private boolean hasYielded() {
      boolean before = yielded;
      yielded = true;
      return before;
    }

    private boolean isOwn(String owner, String name, MethodTypeDesc type) {
      String original = CopiedClasses.withOriginals(type.descriptorString());
      return !owner.startsWith("[")
          && classes.supertypes(owner).stream()
              .anyMatch(
                  one ->
                      (choice.renames(one) && !one.equals(ModelClasses.OBJECT))
                          || (classes.contains(one)
                              && classes.declared(one, name, original).isPresent()));
    }

    /** Code that is not woven gets a real {@code Random} that draws from the copy. */
    private boolean passRandom(CodeBuilder code, InvokeInstruction call) {
      List<ClassDesc> parameters = call.typeSymbol().parameterList();
      if (!parameters.contains(copyOf(Originals.RANDOM))) {
        return false;
      }
      int[] locals = new int[parameters.size()];
      for (int i = locals.length - 1; i >= 0; i--) {
        locals[i] = code.allocateLocal(TypeKind.from(parameters.get(i)));
        code.storeLocal(TypeKind.from(parameters.get(i)), locals[i]);
      }
      ClassDesc real = ClassDesc.ofInternalName(Originals.RANDOM);
      for (int i = 0; i < locals.length; i++) {
        code.loadLocal(TypeKind.from(parameters.get(i)), locals[i]);
        if (parameters.get(i).equals(copyOf(Originals.RANDOM))) {
          Label absent = code.newLabel();
          Label done = code.newLabel();
          code.dup()
              .ifnull(absent)
              .invokestatic(
                  real,
                  "from",
                  MethodTypeDesc.of(real, ClassDesc.of("java.util.random.RandomGenerator")));
          code.goto_(done).labelBinding(absent).pop().aconst_null().labelBinding(done);
        }
      }
      MethodTypeDesc type =
          MethodTypeDesc.ofDescriptor(CopiedClasses.withOriginals(call.type().stringValue()));
      code.invoke(
          call.opcode(),
          call.owner().asSymbol(),
          call.name().stringValue(),
          type,
          call.isInterface());
      return true;
    }
  }
}
