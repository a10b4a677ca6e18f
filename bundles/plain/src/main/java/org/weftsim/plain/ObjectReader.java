package org.weftsim.plain;

import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Contents;
import org.weftsim.engine.Flyweight;
import org.weftsim.engine.Form;
import org.weftsim.engine.Form.Sort;
import org.weftsim.engine.HeapStorage;
import org.weftsim.engine.Storable;
import org.weftsim.engine.Storage;
import org.weftsim.model.Lp;
import org.weftsim.model.Model;
import org.weftsim.model.StateDeque;
import org.weftsim.model.StateList;
import org.weftsim.model.StateMap;
import org.weftsim.save.Bodies;
import org.weftsim.save.BodyReader;
import org.weftsim.save.Image;
import org.weftsim.save.ImageObjects;
import org.weftsim.save.JavaField;
import org.weftsim.save.SavedType;
import org.weftsim.save.Words;

/** Makes the objects of a save on the heap. No constructor or method of the model's runs. */
final class ObjectReader {
  private static final JavaField LP_ID = JavaField.of(Lp.class, "id");

  private final Image image;
  private final BodyReader bodies;
  private final ImageObjects words;
  private final Contents contents = Contents.get();

  /** All that is held by reference, by number. */
  private final @Nullable Object[] objects;

  ObjectReader(Image image, ClassLoader loader) {
    this.image = image;
    this.bodies = new BodyReader(loader);
    this.objects = new Object[image.size()];
    this.words = new ImageObjects(image, bodies, this::object);
  }

  /** Makes every object, sets the statics, and returns the model object. */
  Model readState() {
    int statics = image.root(Words.GLOBALS);
    SavedType staticsType = image.type(image.name(statics));
    keepConstants(staticsType, image.body(statics));
    for (int value = 0; value < objects.length; value++) {
      SavedType type = image.type(image.name(value));
      if (!type.isByValue()) {
        fill(value == statics ? this : object(value), type, image.body(value));
      }
    }
    long model = image.body(statics) + staticsType.savedOffset(Form.MODEL_FIELD);
    return (Model) Objects.requireNonNull(read(model));
  }

  Lp<?> lp(int id) {
    Lp<?> lp = (Lp<?>) object(image.root(id));
    LP_ID.setInt(lp, id);
    return lp;
  }

  /** Returns the value whose word lies at a place. */
  @Nullable Object read(long slot) {
    return words.at(slot);
  }

  /**
   * Code that the JIT compiled during the static initializers may have a final static built in, so
   * what such a field refers to is refilled and not replaced.
   */
  private void keepConstants(SavedType statics, long body) {
    for (int i = 0; i < statics.members().size(); i++) {
      SavedType.Member member = statics.members().get(i);
      JavaField field = bodies.fieldsOf(statics).get(i);
      long word = member.field().holdsWord() ? image.getLong(body + member.savedOffset()) : 0;
      Object now = field != null && field.isFinal() && Words.isName(word) ? field.get(null) : null;
      if (now != null && !image.type(word).isByValue()) {
        int value = image.find(word);
        Class<?> type = image.type(word).javaClass();
        if (now.getClass() == type
            && (!type.isArray() || Array.getLength(now) == image.getInt(image.body(value)))) {
          objects[value] = now;
        }
      }
    }
  }

  private Object object(int value) {
    Object object = objects[value];
    if (object == null) {
      object = empty(image.type(image.name(value)), image.body(value));
      objects[value] = object;
    }
    return object;
  }

  private Object empty(SavedType type, long body) {
    return switch (type.sort()) {
      case ARRAY -> emptyArray(type, body);
      case LIST -> new StateList<>((Flyweight) null, new HeapStorage());
      case DEQUE -> new StateDeque<>((Flyweight) null, new HeapStorage());
      case MAP -> new StateMap<>((Flyweight) null, new HeapStorage());
      default -> JavaField.blank(type.javaClass());
    };
  }

  private void fill(Object object, SavedType type, long body) {
    if (type.sort().hasFields()) {
      bodies.fill(object, image, type, body, words);
    } else if (object instanceof Storage.Backed collection) {
      fillCollection(collection.storage(), type.sort(), body);
    } else if (object instanceof Object[] array) {
      Arrays.setAll(array, i -> read(Bodies.slot(body, i)));
    } else {
      image.copyElements(body, object);
    }
  }

  private void fillCollection(Storage storage, Sort sort, long body) {
    int length = image.getInt(body);
    contents.prepare(
        sort,
        storage,
        length,
        image.getInt(body + Bodies.DETAIL),
        entry -> image.getInt(Bodies.hash(body, length, entry)));
    for (int i = 0, slots = sort == Sort.MAP ? 2 * length : length; i < slots; i++) {
      storage.set(i, read(Bodies.slot(body, i)));
    }
  }

  /** The array is in state from now on, so it must refuse what state may not hold. */
  private Object emptyArray(SavedType type, long body) {
    Object array = Array.newInstance(type.javaClass().getComponentType(), image.getInt(body));
    Storable.check(array);
    return array;
  }
}
