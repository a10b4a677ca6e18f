package org.weftsim.memory;

import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.weftsim.model.Lp;
import org.weftsim.model.Model;
import org.weftsim.run.Program;
import org.weftsim.run.StateLocation;

/**
 * A program whose state lives in stocks. All of its code runs on a {@link StateThread}.
 *
 * <p>The engine creates the globals' root, calls {@link #instantiate} and {@code build}, moves
 * every chunk to its owner's stock, and calls {@link #moved}. From then on, references to the
 * globals' chunks never change; those to an LP's may, between events.
 */
public interface WovenProgram extends Program {
  @Override
  default StateLocation location() {
    return StateLocation.STOCKS;
  }

  /** Returns the layouts. */
  Shapes shapes();

  /** Returns the type of the globals' root, which holds the statics and the model object's word. */
  int staticsType();

  /** Returns the type of an LP's root. It is called from {@code Lp}'s constructor. */
  int typeOf(Lp<?> lp);

  /** Returns the size of the root of an LP's type or of {@link #staticsType}. */
  long rootBytes(int type);

  /** Drops every view and cached value from before the move, and reads all statics anew. */
  void moved();

  /** Returns a view of the storage of the collection that a word refers to. */
  WordStorage storage(long ref);

  /** Returns what a word stands for. */
  @Nullable Object decode(long word);

  /** Returns the word that keeps something in state, after moving it there if need be. */
  long encode(@Nullable Object value);

  /** Returns the word that something in state has, or zero if it is a small leaf and has none. */
  long wordOf(Object value, ValueTable values);

  /** Returns the type of a payload that is one word, as that of every event but a record is. */
  int constantType();

  /** Returns a view of the model object. */
  Model model();

  /**
   * Appends an event's payload to the payload buffer and returns its type; refuses as checkEvent
   * does.
   */
  int pack(Object event, PayloadBuffer payloads);

  /** Returns the event in a payload. */
  Object unpack(int type, long address);

  /** Calls {@code start} on the LP whose root has the given type. */
  void start(int lp, int rootType);

  /** Unpacks an event and calls {@code on}. The payload stays in place until this returns. */
  void deliver(int lp, int rootType, int type, long address);

  /**
   * Returns an LP's fields as short texts, in order of declaration with superclasses first. It is
   * for use outside events, runs none of the model's code and changes nothing.
   */
  Map<String, String> fields(int lp, int rootType);

  /** Returns a view of an LP, as the model's code sees it. */
  default Lp<?> lp(int lp, int rootType) {
    return (Lp<?>) Objects.requireNonNull(decode(Refs.root(lp, rootType)));
  }
}
