package org.weftsim.weaver.state;

import java.lang.classfile.ClassModel;
import java.lang.constant.ClassDesc;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.weftsim.engine.Form;
import org.weftsim.model.Model;
import org.weftsim.run.ModelSchema;
import org.weftsim.weaver.classes.ModelClasses;
import org.weftsim.weaver.runtime.BuiltInForms;

/** Describes a model's classes as the state pass lays them out, whichever engine runs them. */
public final class DeclaredSchema implements ModelSchema {
  private final ModelClasses classes;
  private final String modelClass;
  private final ClassLoader loader;
  private final Runnable initializer;
  private final List<Form> forms = new ArrayList<>();

  /** Takes the classes as the state pass gets them, and what initializes them once loaded. */
  public DeclaredSchema(
      ModelClasses classes, String modelClass, ClassLoader loader, Runnable initializer) {
    this.classes = classes;
    this.modelClass = modelClass.replace('.', '/');
    this.loader = loader;
    this.initializer = initializer;
  }

  @Override
  public ClassLoader loader() {
    return loader;
  }

  @Override
  public void initialize() {
    initializer.run();
  }

  @Override
  public List<Form> forms() {
    if (forms.isEmpty()) {
      Schema schema = new Schema(classes, modelClass);
      forms.addAll(BuiltInForms.all());
      forms.add(statics(schema));
      schema.classTypes().keySet().forEach(type -> forms.add(formOf(schema, type)));
    }
    return List.copyOf(forms);
  }

  private Form statics(Schema schema) {
    List<Form.Field> fields = new ArrayList<>();
    fields.add(new Form.Field(Form.MODEL_FIELD, Model.class.descriptorString(), 0));
    for (ClassModel model : classes.all()) {
      schema.statics(model.thisClass().asSymbol()).forEach(slot -> fields.add(fieldOf(slot)));
    }
    return withFields(Form.Sort.STATICS, "", fields);
  }

  private Form formOf(Schema schema, ClassDesc type) {
    String name = ModelClasses.nameOf(type);
    Form.Sort sort =
        switch (classes.kind(name)) {
          case LP -> Form.Sort.LP;
          case RECORD -> Form.Sort.RECORD;
          case ENUM -> Form.Sort.ENUM;
          default -> Form.Sort.OBJECT;
        };
    if (sort == Form.Sort.ENUM) {
      return new Form(sort, binaryName(type), 0, constants(binaryName(type)));
    }
    List<Form.Field> fields = new ArrayList<>();
    for (String owner = name; classes.contains(owner); owner = classes.superclass(owner)) {
      schema
          .struct(ClassDesc.ofInternalName(owner))
          .slots()
          .forEach(slot -> fields.add(fieldOf(slot)));
    }
    return withFields(sort, binaryName(type), fields);
  }

  private List<Form.Field> constants(String enumClass) {
    try {
      return Stream.of(loader.loadClass(enumClass).getEnumConstants())
          .map(constant -> new Form.Field(((Enum<?>) constant).name(), "", 0))
          .toList();
    } catch (ClassNotFoundException e) {
      throw new LinkageError(enumClass + " was defined", e);
    }
  }

  private static Form withFields(Form.Sort sort, String name, List<Form.Field> fields) {
    int bytes = fields.stream().mapToInt(field -> field.offset() + field.bytes()).max().orElse(0);
    return new Form(sort, name, bytes, List.copyOf(fields));
  }

  private static Form.Field fieldOf(Slot slot) {
    return new Form.Field(
        binaryName(slot.owner()) + "." + slot.name(),
        slot.type().descriptorString(),
        slot.offset());
  }

  private static String binaryName(ClassDesc type) {
    return ModelClasses.nameOf(type).replace('/', '.');
  }
}
