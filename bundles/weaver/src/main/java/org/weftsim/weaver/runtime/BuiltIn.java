package org.weftsim.weaver.runtime;

import java.util.List;

/** The ids and layouts of the types that every model has. A model's own types follow them. */
public final class BuiltIn {
  static final int BOOLEAN = 1;
  static final int BYTE = 2;
  static final int SHORT = 3;
  static final int CHAR = 4;
  static final int SMALL_INT = 5;
  static final int SMALL_LONG = 6;
  static final int INT = 7;
  static final int LONG = 8;
  static final int FLOAT = 9;
  static final int DOUBLE = 10;
  static final int NARROW_STRING = 11;
  static final int WIDE_STRING = 12;
  static final int TIMER = 13;
  static final int LIBRARY_ENUM = 14;
  static final int CONTAINER = 15;
  static final int BYTES = 16;
  static final int INTS = 17;
  static final int LONGS = 18;
  static final int DOUBLES = 19;
  public static final int STATE_LIST = 20;
  public static final int STATE_DEQUE = 21;
  public static final int STATE_MAP = 22;
  static final int SLOTS = 23;
  static final int INDEX = 24;
  static final int LIBRARY_VALUE = 25;

  /** The payload of an event that is no record: one word. */
  static final int CONSTANT = 26;

  /** The layouts by id, with a filler for the id of null. */
  public static final List<Layout> LAYOUTS =
      List.of(
          Layout.immediate("null"),
          Layout.immediate("Boolean"),
          Layout.immediate("Byte"),
          Layout.immediate("Short"),
          Layout.immediate("Character"),
          Layout.immediate("Integer"),
          Layout.immediate("Long"),
          Layout.fields("Integer", Long.BYTES),
          Layout.fields("Long", Long.BYTES),
          Layout.fields("Float", Long.BYTES),
          Layout.fields("Double", Long.BYTES),
          Layout.sequence("String", "[B"),
          Layout.sequence("String", "[C"),
          Layout.fields("TimerId", Scalars.TIMER_BYTES),
          Layout.sequence("enum constant", "[B"),
          Layout.sequence("immutable collection", "[Ljava/lang/Object;"),
          Layout.sequence("ImmutableByteArray", "[B"),
          Layout.sequence("ImmutableIntArray", "[I"),
          Layout.sequence("ImmutableLongArray", "[J"),
          Layout.sequence("ImmutableDoubleArray", "[D"),
          StockStorage.layout("StateList"),
          StockStorage.layout("StateDeque"),
          StockStorage.layout("StateMap"),
          Layout.sequence("elements of a StateList, StateDeque or StateMap", "[Ljava/lang/Object;"),
          Layout.sequence("index of a StateMap", "[I"),
          Layout.sequence("immutable value of the JDK's", "[C"),
          Layout.fields("event", Long.BYTES, 0));

  private BuiltIn() {}
}
