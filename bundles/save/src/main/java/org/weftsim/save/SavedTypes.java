package org.weftsim.save;

import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.CopiedClasses;
import org.weftsim.engine.Form;
import org.weftsim.run.ModelSchema;
import org.weftsim.run.Timer;

/** Matches a save's types and fields with a program's, by name. */
final class SavedTypes {
  private final ClassLoader loader;
  private final List<Form> own;
  private final Map<String, Integer> numbers = new HashMap<>();
  private final @Nullable SavedType[] types = new SavedType[Words.TYPES];

  SavedTypes(List<Form> saved, ModelSchema schema) {
    this.loader = schema.loader();
    this.own = schema.forms();
    for (int number = 0; number < own.size(); number++) {
      numbers.put(key(own.get(number).sort(), own.get(number).name()), number);
    }
    for (int type = 1; type < saved.size(); type++) {
      if (saved.get(type).sort() != Form.Sort.UNUSED) {
        types[type] = match(saved.get(type));
      }
    }
  }

  /** Returns the type of a word that is not null. */
  SavedType of(long word) {
    SavedType type = types[Words.type(word)];
    if (type == null) {
      throw new Damage("a word has a type that it does not describe");
    }
    return type;
  }

  ClassLoader loader() {
    return loader;
  }

  /** Returns a class without initializing it. */
  Class<?> find(String name) {
    try {
      return Class.forName(name, false, loader);
    } catch (ClassNotFoundException | LinkageError e) {
      throw new Damage("it names a class that its model lacks");
    }
  }

  private SavedType match(Form saved) {
    Form.Sort sort = saved.sort();
    if (sort == Form.Sort.ARRAY) {
      Class<?> array = find(saved.name());
      Damage.unless(array.isArray(), "an array type is none");
      return new SavedType(sort, array, numberOf(array), 0, Bodies.element(saved), List.of());
    }
    Integer number = numbers.get(key(sort, saved.name()));
    if (number == null) {
      throw new Damage("it has a type that its model lacks");
    }
    Form form = own.get(number);
    Damage.unless(
        saved.bytes() >= 0 && saved.bytes() <= Integer.MAX_VALUE - Long.BYTES,
        "a type has an impossible size");
    int bytes = (int) Words.padded(saved.bytes());
    return new SavedType(
        sort, classOf(form), number, bytes, Bodies.element(form), members(saved, form));
  }

  private List<SavedType.Member> members(Form saved, Form form) {
    boolean constants = form.sort() == Form.Sort.ENUM;
    Map<String, Form.Field> unmatched = new HashMap<>();
    for (Form.Field field : form.fields()) {
      unmatched.put(
          field.name(), constants ? new Form.Field(field.name(), "", unmatched.size()) : field);
    }
    List<SavedType.Member> members = new ArrayList<>();
    for (Form.Field field : saved.fields()) {
      Form.Field match = unmatched.remove(field.name());
      if (match == null || !originalType(match).equals(originalType(field))) {
        throw new Damage("it has a field that " + form.name() + " lacks");
      }
      Damage.unless(
          constants || (field.offset() >= 0 && field.offset() <= saved.bytes() - field.bytes()),
          "a field lies outside its value");
      members.add(
          new SavedType.Member(match, field.offset(), constants ? Enum.class : declared(match)));
    }
    if (form.sort() == Form.Sort.STATICS) {
      // Version 1 has none of the statics that the weaver adds, and their initializers have run.
      unmatched.keySet().removeIf(name -> CopiedClasses.isCopy(name) || name.contains("$weft$"));
    }
    Damage.unless(unmatched.isEmpty(), "it lacks a field of " + form.name());
    return List.copyOf(members);
  }

  private static String originalType(Form.Field field) {
    return CopiedClasses.withOriginals(field.descriptor());
  }

  private Class<?> declared(Form.Field field) {
    try {
      return MethodType.fromMethodDescriptorString("()" + field.descriptor(), loader).returnType();
    } catch (TypeNotPresentException e) {
      throw new Damage("its model lacks the class of the field " + field.name());
    }
  }

  private Class<?> classOf(Form form) {
    return switch (form.sort()) {
      case STATICS -> void.class;
      case TIMER -> Timer.class;
      case IMMUTABLE_LIST -> List.of().getClass();
      default -> find(form.name());
    };
  }

  /** An array class that the model never names counts as its supertype. */
  private int numberOf(Class<?> array) {
    Integer number = numbers.get(key(Form.Sort.ARRAY, array.getName()));
    if (number != null || array == Object[].class) {
      return number == null ? 0 : number;
    }
    Class<?> parent = array.getComponentType().getSuperclass();
    return numberOf(parent == null ? Object[].class : parent.arrayType());
  }

  private static String key(Form.Sort sort, String name) {
    return sort + " " + name;
  }
}
