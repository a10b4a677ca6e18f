package org.weftsim.plain;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Contents;
import org.weftsim.engine.Form;
import org.weftsim.engine.Form.Sort;
import org.weftsim.engine.Refusals;
import org.weftsim.engine.Storable;
import org.weftsim.engine.Storage;
import org.weftsim.model.Model;
import org.weftsim.run.ModelSchema;
import org.weftsim.run.Timer;
import org.weftsim.save.JavaField;
import org.weftsim.save.Words;

/** Tells the type that an object on the heap has in a save, and takes the object apart. */
final class ObjectTypes {
  private static final char LAST_LATIN1 = 0xff;

  /** Stands for the static fields, as if they were one object. */
  record Statics(Model model) {}

  /** A type, with the JVM's field for each of its form's that has one. */
  record Type(int number, Form form, List<@Nullable JavaField> fields) {}

  private final ClassLoader loader;
  private final List<Form> forms;
  private final Map<Class<?>, Type> byClass = new HashMap<>();
  private final Map<Class<?>, Type> compact = new HashMap<>();
  private final Contents contents = Contents.get();

  ObjectTypes(ModelSchema schema) {
    this.loader = schema.loader();
    this.forms = new ArrayList<>(schema.forms());
    for (int number = 0; number < forms.size(); number++) {
      Form form = forms.get(number);
      if (form.sort() != Sort.UNUSED) {
        boolean isCompact = form.sort() == Sort.SMALL || form.sort() == Sort.LATIN1_TEXT;
        (isCompact ? compact : byClass).put(classOf(form), new Type(number, form, fieldsOf(form)));
      }
    }
  }

  /** Returns the JVM's field for one of a form's, or null for a box's value and the model. */
  static @Nullable JavaField fieldOf(Sort sort, Form.Field field, ClassLoader loader) {
    if (sort == Sort.TIMER) {
      return JavaField.of(Timer.class, field.name());
    }
    boolean none = sort == Sort.BOX || sort == Sort.ENUM || field.name().equals(Form.MODEL_FIELD);
    return none ? null : JavaField.of(field, loader);
  }

  /** Returns the forms by number, with the array types that have been met. */
  List<Form> forms() {
    return forms;
  }

  Contents contents() {
    return contents;
  }

  Type of(Object value) {
    Type type = isCompact(value) ? compact.get(value.getClass()) : byClass.get(value.getClass());
    if (type != null) {
      return type;
    } else if (value instanceof Enum<?> constant) {
      type = byClass.getOrDefault(constant.getDeclaringClass(), byClass.get(Enum.class));
    } else if (Storable.isImmutableList(value)) {
      type = byClass.get(List.class);
    } else if (value.getClass().isArray() && forms.size() < Words.TYPES) {
      type = new Type(forms.size(), Form.of(Sort.ARRAY, value.getClass().getName()), List.of());
      forms.add(type.form());
    } else {
      throw Refusals.notState(value.getClass());
    }
    byClass.put(value.getClass(), Objects.requireNonNull(type));
    return type;
  }

  /** Gives what each word of a value stands for, in the order of its fields or elements. */
  void forEachPart(Object value, Consumer<@Nullable Object> action) {
    Type type = of(value);
    if (type.form().sort().hasFields()) {
      for (int i = 0; i < type.fields().size(); i++) {
        if (type.form().fields().get(i).holdsWord()) {
          JavaField field = type.fields().get(i);
          action.accept(field == null ? ((Statics) value).model() : field.get(value));
        }
      }
    } else if (value instanceof Storage.Backed collection) {
      Storage storage = collection.storage();
      contents.forEachSlot(type.form().sort(), storage, slot -> action.accept(storage.get(slot)));
    } else if (value instanceof Object[] array) {
      for (Object element : array) {
        action.accept(element);
      }
    } else if (type.form().sort() == Sort.IMMUTABLE_LIST) {
      ((List<?>) value).forEach(action);
    }
  }

  private static boolean isCompact(Object value) {
    if (value instanceof String text) {
      return text.chars().allMatch(letter -> letter <= LAST_LATIN1);
    } else if (value instanceof Integer || value instanceof Long) {
      long number = ((Number) value).longValue();
      return Words.value(Words.immediate(0, (int) number)) == number;
    }
    return value instanceof Boolean
        || value instanceof Character
        || value instanceof Byte
        || value instanceof Short;
  }

  private List<@Nullable JavaField> fieldsOf(Form form) {
    List<@Nullable JavaField> fields = new ArrayList<>();
    form.fields().forEach(field -> fields.add(fieldOf(form.sort(), field, loader)));
    return fields;
  }

  private Class<?> classOf(Form form) {
    try {
      return switch (form.sort()) {
        case STATICS -> Statics.class;
        case TIMER -> Timer.class;
        default -> loader.loadClass(form.name());
      };
    } catch (ClassNotFoundException e) {
      throw new LinkageError(form.name() + " was defined", e);
    }
  }
}
