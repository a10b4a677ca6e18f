package org.weftsim.memory;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Container;
import org.weftsim.engine.LpBase;
import org.weftsim.engine.Storage;

/** Finds what the values in a {@link ValueTable} refer to. It is for one thread, at a cut. */
final class ValueParts {
  private final ValueTable table;
  private final Consumer<@Nullable Object> visit = this::visit;
  private LongConsumer action = _ -> {};
  private long bytes;

  ValueParts(ValueTable table) {
    this.table = table;
  }

  /**
   * Gives the references and handles that a value holds, and returns its size with that of its
   * small leaves. Another rank's value that has not been brought in holds nothing.
   */
  long forEachWord(long handle, LongConsumer words) {
    Object value = table.find(handle);
    action = words;
    bytes = 0;
    long own = value == null ? 0 : forEachPart(value, visit);
    return own + bytes;
  }

  /** Changes the references that some values hold. Several of them may share a view. */
  void redirect(LongStack handles, LongUnaryOperator change) {
    Set<ChunkView> done = Collections.newSetFromMap(new IdentityHashMap<>());
    Consumer<@Nullable Object> follow =
        part -> {
          ChunkView view = viewOf(part);
          if (view != null && done.add(view)) {
            view.weft$follow(change.applyAsLong(view.weft$chunk()));
          }
        };
    for (int i = 0; i < handles.size(); i++) {
      forEachPart(table.get(handles.get(i)), follow);
    }
  }

  /** Returns the size of the value itself. */
  private static long forEachPart(Object value, Consumer<@Nullable Object> parts) {
    if (value instanceof KeptRecord record) {
      record.weft$parts(parts);
      return ValueSizes.ofRecord(record);
    }
    long leaf = ValueSizes.ofLeaf(value);
    if (leaf > 0) {
      return leaf;
    }
    List<?> all = Objects.requireNonNull(Container.of(value)).parts(value);
    all.forEach(parts);
    return ValueSizes.ofContainer(all.size());
  }

  private void visit(@Nullable Object part) {
    ChunkView view = viewOf(part);
    if (view != null) {
      action.accept(view.weft$chunk());
    } else if (part != null && !(part instanceof LpBase)) {
      long leaf = ValueSizes.ofLeaf(part);
      long handle = leaf == 0 || leaf > ValueSizes.LARGEST_SMALL_LEAF ? table.handleOf(part) : 0;
      if (handle == 0) {
        bytes += leaf;
      } else {
        action.accept(handle);
      }
    }
  }

  private static @Nullable ChunkView viewOf(@Nullable Object part) {
    Object view = part instanceof Storage.Backed collection ? collection.storage() : part;
    return view instanceof ChunkView chunk ? chunk : null;
  }
}
