package org.weftsim.run;

import java.lang.reflect.Field;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Bulk;
import org.weftsim.engine.ByReference;
import org.weftsim.engine.Container;
import org.weftsim.engine.FixedMap;
import org.weftsim.engine.FixedSet;
import org.weftsim.engine.Identity;
import org.weftsim.engine.LibraryValue;
import org.weftsim.engine.Movable;
import org.weftsim.engine.RecordFields;
import org.weftsim.engine.Storable;
import org.weftsim.engine.Storage;
import org.weftsim.model.Lp;

/**
 * Shows an event on one line. It runs none of the model's code and follows no reference into state,
 * so showing an event cannot change a run.
 */
final class EventText {
  private static final int LONGEST = 1000;

  private final StringBuilder text = new StringBuilder();

  private EventText() {}

  static String of(Object event) {
    EventText shown = new EventText();
    shown.append(event);
    return shown.isFull() ? shown.text.substring(0, LONGEST) + "..." : shown.text.toString();
  }

  private boolean isFull() {
    return text.length() > LONGEST;
  }

  private void append(@Nullable Object value) {
    if (isFull()) {
      return;
    }
    if (value instanceof String || value instanceof Character) {
      appendQuoted(value.toString());
    } else if (value == null || Storable.isScalar(value.getClass())) {
      text.append(value);
    } else if (value instanceof Enum<?> constant) {
      text.append(constant.name());
    } else if (value instanceof Lp<?> lp) {
      text.append("LP ").append(lp.id());
    } else if (value instanceof Timer timer) {
      text.append("timer at ").append(timer.time());
    } else if (RecordFields.isOpen(value.getClass())) {
      appendRecord(value);
    } else if (Storable.isImmutableList(value)) {
      appendList((List<?>) value);
    } else if (LibraryValue.of(value.getClass()) != null) {
      appendQuoted(Identity.text(value));
    } else if (value instanceof Optional
        || value instanceof FixedMap
        || value instanceof FixedSet) {
      appendList(contentsOf(value));
    } else if (value instanceof Bulk.Backed array) {
      text.append(nameOf(value)).append(" of ").append(array.bulk().length());
    } else {
      boolean object =
          value instanceof ByReference
              || value instanceof Movable
              || value instanceof Storage.Backed
              || Container.of(value) != null;
      text.append('<').append(object ? nameOf(value) : "array").append('>');
    }
  }

  private static List<?> contentsOf(Object value) {
    return switch (value) {
      case FixedSet set -> set.elements();
      case FixedMap map -> List.of(map.keySet().elements(), map.values());
      default -> Container.OPTIONAL.parts(value);
    };
  }

  private void appendRecord(Object value) {
    text.append(nameOf(value)).append('[');
    String separator = "";
    for (Field field : RecordFields.of(value.getClass())) {
      text.append(separator).append(field.getName()).append('=');
      append(RecordFields.read(field, value));
      separator = ", ";
    }
    text.append(']');
  }

  private void appendList(List<?> list) {
    text.append('[');
    for (int i = 0; i < list.size() && !isFull(); i++) {
      text.append(i == 0 ? "" : ", ");
      append(list.get(i));
    }
    text.append(']');
  }

  private void appendQuoted(String value) {
    text.append('\'');
    for (int i = 0; i < value.length() && !isFull(); i++) {
      char letter = value.charAt(i);
      if (Character.isISOControl(letter)) {
        text.append("\\u%04x".formatted((int) letter));
      } else {
        text.append(letter == '\'' || letter == '\\' ? "\\" : "").append(letter);
      }
    }
    text.append('\'');
  }

  private static String nameOf(Object value) {
    String name = value.getClass().getName();
    return name.substring(Math.max(name.lastIndexOf('.'), name.lastIndexOf('$')) + 1);
  }
}
