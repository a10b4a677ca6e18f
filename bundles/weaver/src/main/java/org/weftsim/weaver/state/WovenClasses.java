package org.weftsim.weaver.state;

import static org.weftsim.weaver.classes.ModelClasses.nameOf;

import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassHierarchyResolver;
import java.lang.classfile.ClassHierarchyResolver.ClassHierarchyInfo;
import java.lang.classfile.ClassModel;
import java.lang.classfile.constantpool.FieldRefEntry;
import java.lang.classfile.constantpool.PoolEntry;
import java.lang.constant.ClassDesc;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.CopiedClasses;
import org.weftsim.memory.Refs;
import org.weftsim.run.Program;
import org.weftsim.weaver.classes.CopyCache;
import org.weftsim.weaver.classes.ModelClasses;
import org.weftsim.weaver.classes.StatePass;
import org.weftsim.weaver.repeat.CommonPass;
import org.weftsim.weaver.runtime.Codec;
import org.weftsim.weaver.runtime.Layouts;
import org.weftsim.weaver.runtime.StockProgram;

/** The result of weaving a model. */
final class WovenClasses implements StatePass.Woven {
  /** Says that the woven model would pass a limit. */
  static final class TooLarge extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String refusal;

    TooLarge(String refusal, @Nullable Throwable cause) {
      super(refusal, cause);
      this.refusal = refusal;
    }

    String refusal() {
      return refusal;
    }
  }

  private final Map<String, byte[]> classes = new TreeMap<>();
  private final String codecName;
  private final byte[] codec;
  private final Layouts layouts;

  WovenClasses(ModelClasses original, String modelClass) {
    Schema schema = new Schema(original, modelClass);
    Signatures signatures = new Signatures(original);
    ClassFile files = ClassFile.of(ClassFile.ClassHierarchyResolverOption.of(resolver(schema)));
    String name = modelClass;
    try {
      for (ClassModel model : original.all()) {
        name = model.thisClass().asInternalName();
        classes.put(
            name,
            CopiedClasses.isCopy(name)
                ? weaveCopy(files, schema, signatures, model)
                : files.transformClass(model, new ClassWeaver(schema, signatures, model)));
      }
      checkTypes(schema);
      name = "the model";
      this.codec = files.build(schema.codec(), new CodecClass(schema)::build);
    } catch (IllegalArgumentException e) {
      throw isAboutSize(e) ? tooLarge(name, e) : e;
    }
    this.codecName = nameOf(schema.codec());
    this.layouts = schema.layouts();
  }

  @Override
  public Map<String, byte[]> classes() {
    return classes;
  }

  @Override
  public Map<String, byte[]> generated() {
    return Map.of(codecName, codec);
  }

  @Override
  public List<String> dynamicImports() {
    return Linkage.PACKAGES;
  }

  @Override
  public Program wrap(Program base, ClassLoader loader) {
    try {
      Class<?> generated = Class.forName(codecName.replace('/', '.'), true, loader);
      return new StockProgram(
          base, layouts, (Codec) generated.getField(Linkage.INSTANCE).get(null));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the generated codec was not defined beside the model", e);
    }
  }

  /** The JDK's copies come from the cache, unless they hold statics, whose places differ. */
  private static byte[] weaveCopy(
      ClassFile files, Schema schema, Signatures signatures, ClassModel model) {
    String name = model.thisClass().asInternalName();
    Supplier<Map<String, byte[]>> weave =
        () -> {
          ClassModel ticking = files.parse(files.transformClass(model, CommonPass.loopTicks()));
          return Map.of(
              name, files.transformClass(ticking, new ClassWeaver(schema, signatures, ticking)));
        };
    String original = CopiedClasses.withOriginals(name);
    boolean alike =
        (original.startsWith("java/") || original.startsWith("jdk/"))
            && schema.statics(model.thisClass().asSymbol()).isEmpty();
    byte[] woven =
        Objects.requireNonNull(
            (alike ? CopyCache.get(original + ".stocks", weave) : weave.get()).get(name));
    noteArrayTypes(schema, files.parse(woven));
    return woven;
  }

  private static void noteArrayTypes(Schema schema, ClassModel woven) {
    for (PoolEntry entry : woven.constantPool()) {
      if (entry instanceof FieldRefEntry field && field.owner().asSymbol().equals(schema.codec())) {
        CodecClass.arrayOf(field.name().stringValue()).ifPresent(schema::arrayType);
      }
    }
  }

  private static ClassHierarchyResolver resolver(Schema schema) {
    ClassHierarchyResolver declared = schema.classes().resolver();
    return (ClassDesc type) ->
        type.equals(schema.codec())
            ? ClassHierarchyInfo.ofClass(Linkage.CODEC)
            : declared.getClassInfo(type);
  }

  private static void checkTypes(Schema schema) {
    if (schema.types() > Refs.MAX_TYPE + 1) {
      throw new TooLarge(
          "the model: it has more than 4000 classes, lambdas and array types; merge some", null);
    }
  }

  /** The Class-File API has one exception for every fault. */
  private static boolean isAboutSize(IllegalArgumentException e) {
    String message = String.valueOf(e.getMessage());
    return message.startsWith("Code length") || message.contains("too large");
  }

  private static TooLarge tooLarge(String name, IllegalArgumentException cause) {
    return new TooLarge(
        name.replace('/', '.')
            + ": weaving takes it past the JVM's limit on the size of a method or class; split its"
            + " longest method, or read its tables from a file in build()",
        cause);
  }
}
