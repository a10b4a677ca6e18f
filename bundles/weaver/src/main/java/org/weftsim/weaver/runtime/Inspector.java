package org.weftsim.weaver.runtime;

import java.lang.reflect.Field;
import java.lang.reflect.RecordComponent;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Bulk;
import org.weftsim.engine.Container;
import org.weftsim.engine.CopiedClasses;
import org.weftsim.memory.ChunkView;
import org.weftsim.memory.Ram;
import org.weftsim.memory.Refs;
import org.weftsim.memory.StateThread;
import org.weftsim.model.ImmutableDoubleArray;
import org.weftsim.model.Lp;
import org.weftsim.run.Timer;

/** Shows state as short text. It calls no {@code toString} of the model's, and changes nothing. */
final class Inspector {
  private static final int LEVELS = 2;
  private static final int MOST_ELEMENTS = 16;
  private static final int MOST_LETTERS = 200;

  /** The API's classes whose fields would tell a modeller nothing. */
  private static final Set<String> SHOWN_BY_TEXT =
      Set.of(
          "org.weftsim.process.Servers",
          "org.weftsim.process.Store",
          "org.weftsim.process.Tank",
          "org.weftsim.process.Signal",
          "org.weftsim.process.Task");

  private final Layouts layouts;
  private final Codec codec;

  Inspector(Layouts layouts, Codec codec) {
    this.layouts = layouts;
    this.codec = codec;
  }

  /** Returns the fields of an LP or a state object, those of superclasses first. */
  Map<String, String> fields(long ref) {
    return fields(ref, LEVELS);
  }

  private Map<String, String> fields(long ref, int levels) {
    Map<String, String> fields = new LinkedHashMap<>();
    for (Layout.Member member : layouts.members(Refs.type(ref))) {
      Object value = load(member.kind(), StateThread.read(ref) + member.offset());
      fields.put(member.name(), text(value, levels));
    }
    return fields;
  }

  private @Nullable Object load(char kind, long address) {
    return switch (kind) {
      case 'Z' -> Ram.getByte(address) != 0;
      case 'B' -> Ram.getByte(address);
      case 'C' -> Ram.getChar(address);
      case 'S' -> Ram.getShort(address);
      case 'I' -> Ram.getInt(address);
      case 'F' -> Ram.getFloat(address);
      case 'J' -> Ram.getLong(address);
      case 'D' -> Ram.getDouble(address);
      default -> codec.load(address);
    };
  }

  private String text(@Nullable Object value, int levels) {
    return switch (value) {
      case null -> "null";
      case String text -> quote(text, '"');
      case Character letter -> quote(letter.toString(), '\'');
      case Enum<?> constant -> constant.name();
      case Lp<?> lp -> "LP " + lp.id();
      case Timer timer -> "timer at " + timer.time();
      case StateObject object when SHOWN_BY_TEXT.contains(object.getClass().getName()) ->
          object.toString();
      case StateObject object -> object(object, levels);
      case MovableView object when !isShownByItself(object) -> object(object, levels);
      case Optional<?> optional ->
          elements("Optional[", "]", Container.OPTIONAL.parts(optional), levels);
      case Throwable thrown -> nameOf(thrown.getClass());
      case Record record when record.getClass().isRecord() -> record(record, levels);
      case ArrayHandle array ->
          join(
              "[", "]", array.length(), levels, i -> text(Elements.getBoxed(array, i), levels - 1));
      case ImmutableDoubleArray array ->
          join("[", "]", array.length(), levels, i -> Double.toString(array.get(i)));
      case Bulk.Backed array ->
          join("[", "]", array.bulk().length(), levels, i -> Long.toString(array.bulk().bits(i)));
      case Collection<?> all -> elements("[", "]", all, levels);
      case Map<?, ?> map -> elements("{", "}", map.entrySet(), levels);
      case Map.Entry<?, ?> entry ->
          text(entry.getKey(), levels) + "=" + text(entry.getValue(), levels);
      default -> quoteIfOdd(value.toString());
    };
  }

  /** A copied collection, text or number lists itself, for which a sorted view may compare keys. */
  private static boolean isShownByItself(MovableView object) {
    return CopiedClasses.isCopy(object.getClass().getName())
        && (object instanceof Collection
            || object instanceof Map
            || object instanceof Map.Entry
            || object instanceof CharSequence
            || object instanceof Number);
  }

  private static String quoteIfOdd(String text) {
    boolean odd = text.length() > MOST_LETTERS || text.chars().anyMatch(Character::isISOControl);
    return odd ? quote(text, '"') : text;
  }

  private String object(ChunkView object, int levels) {
    String open = nameOf(object.getClass()) + "{";
    if (levels == 0) {
      return open + "...}";
    }
    Iterator<Map.Entry<String, String>> fields =
        fields(object.weft$chunk(), levels - 1).entrySet().iterator();
    int count = layouts.members(Refs.type(object.weft$chunk())).size();
    return join(open, "}", count, levels, i -> fields.next().toString());
  }

  private String record(Record record, int levels) {
    RecordComponent[] components = record.getClass().getRecordComponents();
    return join(
        nameOf(record.getClass()) + "[",
        "]",
        components.length,
        levels,
        i -> components[i].getName() + "=" + text(read(record, components[i]), levels - 1));
  }

  private String elements(String open, String close, Collection<?> all, int levels) {
    Iterator<?> elements = all.iterator();
    return join(open, close, all.size(), levels, i -> text(elements.next(), levels - 1));
  }

  /** Asks for the parts in order, as far as they are shown. */
  private static String join(
      String open, String close, int count, int levels, IntFunction<String> part) {
    StringJoiner text = new StringJoiner(", ", open, close);
    int shown = levels == 0 ? 0 : Math.min(count, MOST_ELEMENTS);
    for (int i = 0; i < shown; i++) {
      text.add(part.apply(i));
    }
    if (shown < count) {
      text.add(shown == 0 ? "..." : "... " + (count - shown) + " more");
    }
    return text.toString();
  }

  /** The accessor may be the model's own code, so this reads the field. */
  private static @Nullable Object read(Record record, RecordComponent component) {
    try {
      Field field = record.getClass().getDeclaredField(component.getName());
      field.setAccessible(true);
      return field.get(record);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("a record has a field for each component", e);
    }
  }

  private static String nameOf(Class<?> type) {
    if (type.getName().contains("$weft$Lambda")) {
      return "lambda";
    }
    return type.isAnonymousClass() ? type.getName() : type.getSimpleName();
  }

  /** A model's text must not steer the terminal that shows it. */
  private static String quote(String text, char mark) {
    StringBuilder quoted = new StringBuilder().append(mark);
    for (int i = 0; i < Math.min(text.length(), MOST_LETTERS); i++) {
      char letter = text.charAt(i);
      quoted.append(
          Character.isISOControl(letter)
              ? "\\u%04x".formatted((int) letter)
              : String.valueOf(letter));
    }
    return quoted.append(text.length() > MOST_LETTERS ? "..." : "").append(mark).toString();
  }
}
