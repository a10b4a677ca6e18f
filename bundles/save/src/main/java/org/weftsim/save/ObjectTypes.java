package org.weftsim.save;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Container;
import org.weftsim.engine.Contents;
import org.weftsim.engine.Form;
import org.weftsim.engine.Form.Sort;
import org.weftsim.engine.LibraryValue;
import org.weftsim.engine.Refusals;
import org.weftsim.engine.Storage;
import org.weftsim.model.Model;
import org.weftsim.model.TimerId;
import org.weftsim.run.ModelSchema;
import org.weftsim.run.Timer;

/** Tells the type that an object on the heap has in a save, and takes the object apart. */
public final class ObjectTypes {
  private static final char LAST_LATIN1 = 0xff;

  /** Stands for the static fields, as if they were one object. */
  public record Statics(Model model) {}

  /** A type, with the JVM's field for each of its form's that has one. */
  public record Type(int number, Form form, List<@Nullable JavaField> fields) {}

  private final ClassLoader loader;
  private final List<Form> forms;
  private final Map<String, Integer> numbers = new HashMap<>();
  private final Map<Class<?>, Type> byClass = new HashMap<>();
  private final Map<Class<?>, Type> compact = new HashMap<>();

  /** Taking an exception apart makes new objects, and a writer must meet the same ones again. */
  private final IdentityHashMap<Object, List<?>> exceptions = new IdentityHashMap<>();

  private final Contents contents = Contents.get();

  /** Creates those of a program. */
  public ObjectTypes(ModelSchema schema) {
    this.loader = schema.loader();
    this.forms = new ArrayList<>(schema.forms());
    for (int number = 0; number < forms.size(); number++) {
      Form form = forms.get(number);
      boolean isCompact = form.sort() == Sort.SMALL || form.sort() == Sort.LATIN1_TEXT;
      if (form.sort() != Sort.UNUSED) {
        numbers.put(key(isCompact, form.name()), number);
      }
    }
  }

  /** Returns the JVM's field for one of a form's, or null for a box's value and the model. */
  public static @Nullable JavaField fieldOf(Sort sort, Form.Field field, ClassLoader loader) {
    if (sort == Sort.TIMER) {
      return JavaField.of(Timer.class, field.name());
    }
    boolean none = sort == Sort.BOX || sort == Sort.ENUM || field.name().equals(Form.MODEL_FIELD);
    return none ? null : JavaField.of(field, loader);
  }

  /** Returns the forms by number, with the array types that have been met. */
  public List<Form> forms() {
    return forms;
  }

  Contents contents() {
    return contents;
  }

  /** Returns an object's type, or throws if state may not hold it. */
  public Type of(Object value) {
    boolean isCompact = isCompact(value);
    Map<Class<?>, Type> known = isCompact ? compact : byClass;
    Type type = known.get(value.getClass());
    if (type == null) {
      int number = numberOf(value, isCompact);
      Form form = forms.get(number);
      List<@Nullable JavaField> fields = new ArrayList<>();
      form.fields().forEach(field -> fields.add(fieldOf(form.sort(), field, loader)));
      type = new Type(number, form, fields);
      known.put(value.getClass(), type);
    }
    return type;
  }

  /** Gives what each word of a value stands for, in the order of its fields or elements. */
  public void forEachPart(Object value, Consumer<@Nullable Object> action) {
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
      Container kind = Objects.requireNonNull(Container.of(value));
      (kind == Container.EXCEPTION
              ? exceptions.computeIfAbsent(value, kind::parts)
              : kind.parts(value))
          .forEach(action);
    }
  }

  private int numberOf(Object value, boolean isCompact) {
    Integer number = numbers.get(key(isCompact, formName(value)));
    if (number != null) {
      return number;
    } else if (value instanceof Enum) {
      return Objects.requireNonNull(numbers.get(key(false, Enum.class.getName())));
    } else if (!value.getClass().isArray() || forms.size() == Words.TYPES) {
      throw Refusals.notState(value.getClass());
    }
    forms.add(Form.of(Sort.ARRAY, value.getClass().getName()));
    return forms.size() - 1;
  }

  private static String formName(Object value) {
    if (value instanceof Statics) {
      return "";
    } else if (value instanceof Timer) {
      return TimerId.class.getName();
    } else if (value instanceof Enum<?> constant) {
      return constant.getDeclaringClass().getName();
    } else if (LibraryValue.of(value.getClass()) != null) {
      return LibraryValue.class.getName();
    }
    return Container.of(value) != null ? List.class.getName() : value.getClass().getName();
  }

  private static String key(boolean isCompact, String name) {
    return isCompact ? "compact " + name : name;
  }

  private static boolean isCompact(Object value) {
    if (value instanceof String text) {
      for (int i = 0; i < text.length(); i++) {
        if (text.charAt(i) > LAST_LATIN1) {
          return false;
        }
      }
      return true;
    } else if (value instanceof Integer || value instanceof Long) {
      long number = ((Number) value).longValue();
      return Words.value(Words.immediate(0, (int) number)) == number;
    }
    return value instanceof Boolean
        || value instanceof Character
        || value instanceof Byte
        || value instanceof Short;
  }
}
