package org.weftsim.report.explain;

import java.util.IdentityHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Container;
import org.weftsim.engine.LpBase;
import org.weftsim.engine.Probe;
import org.weftsim.engine.Storable;
import org.weftsim.engine.Storage;
import org.weftsim.engine.TimerKey;
import org.weftsim.model.Model;

/**
 * Finds out whose the objects are that the events of a stretch use, by the way that leads to each.
 * An object belongs to the owner of the first that is seen to hold it. One from before the stretch
 * is global once a second owner holds it. One that no state has held is a temporary, and unknown.
 */
final class Ownership {
  static final int GLOBAL = -1;

  /** What a tile of a {@code Space} goes by. */
  static final String SPACE = "a Space";

  private static final ClassValue<String> LP_NAMES =
      new ClassValue<>() {
        @Override
        protected String computeValue(Class<?> type) {
          return type.getName().startsWith("org.weftsim.model.Space$")
              ? SPACE
              : "the state of a " + Tracer.nameOf(type);
        }
      };

  /** What is known of an object in state. */
  static final class Known {
    int owner;

    /** The last field of the model's own on the way to it. */
    String name;

    /** Whether it came into state in this stretch, so that its owner is certain. */
    boolean isNew;

    /** Whether it has been part of an event. */
    boolean isSent;

    /** Reading such an object touches nobody. */
    boolean isValue;

    /** Those of a global's fields and elements that have been written. */
    @Nullable Map<Object, Dependencies.Variable> variables;

    Known(int owner, String name) {
      this.owner = owner;
      this.name = name;
    }
  }

  private final IdentityHashMap<Object, Known> known = new IdentityHashMap<>();
  private final Known statics = new Known(GLOBAL, "a static");

  /** Stands for any LP, and takes its id at each use. */
  private final Known anyLp = new Known(0, "");

  /** Most accesses are to the object of the one before. */
  private @Nullable Object lastHolder;

  private @Nullable Known last;

  int size() {
    return known.size();
  }

  /** Returns what is known of an object, until the next call. */
  @SuppressWarnings("ReferenceEquality")
  @Nullable Known of(Object holder) {
    if (holder instanceof LpBase<?> lp) {
      anyLp.owner = lp.id();
      anyLp.name = LP_NAMES.get(lp.getClass());
      return anyLp;
    }
    if (holder != lastHolder || last == null) {
      lastHolder = holder;
      last =
          holder == Probe.STATICS || holder instanceof Model || holder instanceof Enum
              ? statics
              : known.get(holder);
    }
    return last;
  }

  /** Notes an event's payload, which has just been sent or else is from before the stretch. */
  void payload(int sender, Object event, boolean isNew) {
    Known carrier = new Known(sender, "an object in an event");
    carrier.isSent = true;
    holds(carrier, "", event, isNew);
  }

  /** Notes that an object in state holds another. */
  void holds(Known holder, String field, Object value, boolean stored) {
    if (value instanceof LpBase
        || value instanceof Enum
        || value instanceof Model
        || value instanceof TimerKey
        || Storable.isScalar(value.getClass())) {
      return;
    }
    Object key = value instanceof Storage.Backed collection ? collection.storage() : value;
    Known held = known.get(key);
    if (held == null) {
      held = new Known(holder.owner, isOwn(field) ? field : holder.name);
      held.isNew = stored || holder.isNew;
      held.isSent = holder.isSent;
      held.isValue = value instanceof Record;
      known.put(key, held);
      holdsParts(held, value);
    } else if (!held.isNew && held.owner != holder.owner && held.owner != GLOBAL) {
      held.owner = GLOBAL;
      holdsParts(held, value);
    } else {
      held.isSent |= holder.isSent;
    }
  }

  /** Returns whether a field is one that the modeller has named. */
  static boolean isOwn(String field) {
    return field.indexOf('.') > 0;
  }

  /** The code of immutable containers has no probes, so nothing shows what is read from them. */
  private void holdsParts(Known holder, Object value) {
    Container container = value instanceof Throwable ? null : Container.of(value);
    if (container != null) {
      for (Object part : container.parts(value)) {
        if (part != null) {
          holds(holder, "", part, false);
        }
      }
    }
  }
}
