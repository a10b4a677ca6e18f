package org.weftsim.engine;

import java.util.Set;

/** Names the private copies that a model gets of the JDK's and libraries' data structures. */
public final class CopiedClasses {
  /** What stands before the internal name of the original. */
  public static final String PREFIX = "org/weftsim/copy/";

  /** The JDK's mutable classes that state holds as copies. Their nested classes go with them. */
  public static final Set<String> DATA =
      Set.of(
          "java/util/AbstractCollection",
          "java/util/AbstractList",
          "java/util/AbstractMap",
          "java/util/AbstractQueue",
          "java/util/AbstractSequentialList",
          "java/util/AbstractSet",
          "java/util/ArrayDeque",
          "java/util/ArrayList",
          "java/util/BitSet",
          "java/util/Dictionary",
          "java/util/DoubleSummaryStatistics",
          "java/util/EnumMap",
          "java/util/EnumSet",
          "java/util/HashMap",
          "java/util/HashSet",
          "java/util/Hashtable",
          "java/util/IntSummaryStatistics",
          "java/util/LinkedHashMap",
          "java/util/LinkedHashSet",
          "java/util/LinkedList",
          "java/util/LongSummaryStatistics",
          "java/util/PriorityQueue",
          "java/util/Random",
          "java/util/SplittableRandom",
          "java/util/Stack",
          "java/util/TreeMap",
          "java/util/TreeSet",
          "java/util/Vector",
          "java/util/concurrent/atomic/AtomicBoolean",
          "java/util/concurrent/atomic/AtomicInteger",
          "java/util/concurrent/atomic/AtomicLong",
          "java/util/concurrent/atomic/AtomicReference",
          "java/awt/geom/Point2D",
          "java/lang/StringBuilder",
          "java/lang/Object");

  private static final String BINARY_PREFIX = PREFIX.replace('/', '.');

  private CopiedClasses() {}

  /** Returns whether an internal or binary name is that of a copy. */
  public static boolean isCopy(String name) {
    return name.startsWith(PREFIX) || name.startsWith(BINARY_PREFIX);
  }

  /** Returns a name, descriptor or message with the originals' names in place of the copies'. */
  public static String withOriginals(String text) {
    return text.replace(PREFIX, "").replace(BINARY_PREFIX, "");
  }
}
