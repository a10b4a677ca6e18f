package org.weftsim.weaver.verify;

import java.util.List;
import java.util.Optional;

/**
 * What a model may use of the JDK. Some things are refused everywhere, because they would make runs
 * differ. Events, beyond that, may use only what is known to stay in memory.
 */
final class LibraryRules {
  /**
   * Patterns over {@code owner.member(descriptor)}, in which a star stands for any text. A use
   * matches a pattern that it starts with.
   */
  private record Rule(String fault, List<String> patterns, List<String> exceptions) {
    static Rule of(String fault, String patterns, String exceptions) {
      return new Rule(fault, words(patterns), words(exceptions));
    }

    private static List<String> words(String text) {
      return text.isBlank() ? List.of() : List.of(text.strip().replace('\n', ' ').split(" ", -1));
    }

    boolean covers(String use) {
      return matchesAny(patterns, use) && !matchesAny(exceptions, use);
    }

    private static boolean matchesAny(List<String> patterns, String use) {
      for (String pattern : patterns) {
        int star = pattern.indexOf('*');
        if (star < 0
            ? use.startsWith(pattern)
            : use.regionMatches(0, pattern, 0, star)
                && use.indexOf(pattern.substring(star + 1), star) >= 0) {
          return true;
        }
      }
      return false;
    }
  }

  private static final Rule CLOCK =
      Rule.of(
          "reads the wall clock, which differs from run to run; use now() for simulated time",
          """
          java/lang/System.currentTimeMillis java/lang/System.nanoTime java/time/*.now( java/time/*.dateNow(
          java/time/Clock.system java/time/Clock.tick java/time/InstantSource.system java/util/Date.<init>()
          java/util/*Calendar.getInstance java/util/GregorianCalendar.<init>() java/util/GregorianCalendar.<init>(L
          java/lang/management/
          """,
          "");

  private static final Rule UNSEEDED =
      Rule.of(
          "is not seeded, so runs would differ; use the LP's random(), or Build.random() in"
              + " build()",
          """
          java/lang/Math.random java/lang/StrictMath.random java/util/Random.<init>() java/util/SplittableRandom.<init>()
          java/util/concurrent/ThreadLocalRandom. java/security/SecureRandom. java/util/UUID.randomUUID
          java/util/Collections.shuffle(Ljava/util/List;) java/util/random/RandomGenerator.getDefault
          java/util/random/RandomGenerator*.of(Ljava/lang/String;)Ljava/util/random/RandomGenerator
          java/util/random/RandomGeneratorFactory.create()
          """,
          "java/util/random/RandomGeneratorFactory.of(");

  private static final List<Rule> EVERYWHERE =
      List.of(
          CLOCK,
          UNSEEDED,
          Rule.of(
              "is made for threads, and a model is sequential; use HashMap, TreeMap, ArrayList,"
                  + " ArrayDeque or another collection of java.util",
              """
              java/util/concurrent/Concurrent java/util/concurrent/CopyOnWrite
              """,
              ""),
          Rule.of(
              "works with threads, and a model is sequential; use LPs for what happens at once, and"
                  + " after() to wait",
              """
              java/lang/Thread. java/lang/Thread$ java/lang/ThreadGroup java/lang/*ThreadLocal. java/util/Timer
              java/util/concurrent/ java/lang/Object.wait( java/lang/Object.notify java/util/*.parallel
              org/weftsim/model/*.parallelStream( java/util/stream/Gatherers.mapConcurrent java/math/*.parallel
              """,
              """
              java/util/concurrent/TimeUnit.to java/util/concurrent/TimeUnit.convert java/util/concurrent/TimeUnit.*SECONDS
              java/util/concurrent/TimeUnit.MINUTES java/util/concurrent/TimeUnit.HOURS java/util/concurrent/TimeUnit.DAYS
              java/util/concurrent/Callable. java/util/concurrent/atomic/AtomicInteger. java/util/concurrent/atomic/AtomicLong.
              java/util/concurrent/atomic/AtomicBoolean. java/util/concurrent/atomic/AtomicReference.
              """),
          Rule.of(
              "would end the whole process; call stop() to end the run, or throw to fail it",
              "java/lang/System.exit java/lang/Runtime.exit java/lang/Runtime.halt",
              ""),
          Rule.of(
              "depends on where objects lie in memory; use a HashMap",
              "java/util/IdentityHashMap. java/util/WeakHashMap. java/lang/ref/"
                  + " java/util/Objects.toIdentityString",
              ""),
          Rule.of(
              "would reach state behind the weaver's back; use fields, methods and new directly",
              """
              java/lang/reflect/ java/lang/invoke/ java/lang/foreign/ java/lang/Class.forName java/lang/Class.newInstance
              java/io/ObjectOutputStream. java/io/ObjectInputStream. java/lang/System.load java/lang/Runtime.load
              java/lang/ClassLoader.<init> java/lang/ClassLoader.loadClass java/util/ServiceLoader. sun/ jdk/internal/
              """,
              ""),
          Rule.of(
              "would take output away from the run; print to System.out, or write a file in"
                  + " report()",
              "java/lang/System.setOut java/lang/System.setErr java/io/FileDescriptor.out"
                  + " java/io/FileDescriptor.err",
              ""),
          Rule.of(
              "is internal to Weft; use the documented part of org.weftsim.model",
              "org/weftsim/ org/osgi/",
              "org/weftsim/model/"),
          Rule.of(
              "is for woven code only; use the documented part of org.weftsim.model",
              "org/weftsim/model/*Lorg/weftsim/engine/",
              ""));

  private static final String IO =
      "may do I/O, which an event cannot undo; read in build() and write in report(), or print to"
          + " System.out";

  /** What only takes a path apart or puts one together. */
  private static final String PURE_PATHS =
      """
      java/nio/file/Path.of(Ljava/lang/String; java/nio/file/Path.getFileName java/nio/file/Path.getName java/nio/file/Path.getParent
      java/nio/file/Path.getRoot java/nio/file/Path.resolve java/nio/file/Path.relativize java/nio/file/Path.normalize java/nio/file/Path.subpath
      java/nio/file/Path.startsWith java/nio/file/Path.endsWith java/nio/file/Path.isAbsolute java/nio/file/Path.iterator
      java/nio/file/Path.toString java/nio/file/Path.equals java/nio/file/Path.hashCode java/nio/file/Path.compareTo
      """;

  private static final List<Rule> IN_EVENTS =
      List.of(
          Rule.of(
              "looks at or changes the process, which an event cannot undo; do it in build() and"
                  + " keep the result in state",
              """
              java/lang/System. java/lang/Runtime. java/lang/Process java/lang/StackWalker java/lang/ClassLoader.
              java/lang/*.getStackTrace( java/util/*.setDefault( java/lang/Integer.getInteger java/lang/Long.getLong
              java/lang/Boolean.getBoolean
              """,
              """
              java/lang/System.out java/lang/System.err java/lang/System.in java/lang/System.arraycopy
              java/lang/System.identityHashCode java/lang/System.lineSeparator
              """),
          Rule.of(
              IO,
              """
              java/lang/System.inL java/lang/IO.read java/lang/*.getResource java/util/logging/ java/util/prefs/ java/util/jar/
              java/util/zip/ZipFile java/util/ResourceBundle. java/io/Print*.<init>(Ljava/lang/String;
              java/util/Formatter.<init>(Ljava/lang/String; java/nio/file/ java/nio/channels/ java/io/File
              java/io/RandomAccessFile. java/io/Console. org/weftsim/model/EdgeColumns.read
              """,
              PURE_PATHS),
          Rule.of(
              IO,
              "*",
              """
              java/lang/ java/util/ java/math/ java/text/ java/time/ java/nio/ java/io/ java/security/MessageDigest.
              java/awt/geom/ org/weftsim/model/
              """));

  /** A library may use threads and reflection inside, but events that call it must repeat. */
  private static final List<Rule> IN_THIRD_PARTIES =
      List.of(
          CLOCK,
          UNSEEDED,
          Rule.of(
              IO,
              "java/nio/file/Files. java/io/File*Stream. java/io/FileWriter. java/io/FileReader."
                  + " java/io/RandomAccessFile. java/net/Socket.",
              ""));

  private LibraryRules() {}

  /** Returns "what it does; the fix" if an event may not call third-party code that calls this. */
  static Optional<String> thirdPartyFault(String owner, String member, String descriptor) {
    return firstFault(IN_THIRD_PARTIES, owner + "." + member + descriptor);
  }

  /** Returns "what it does; the fix" if a use of a library's field or method is refused. */
  static Optional<String> fault(String owner, String member, String descriptor, boolean inEvent) {
    String use = owner + "." + member + descriptor;
    Optional<String> fault = firstFault(EVERYWHERE, use);
    return fault.isEmpty() && inEvent ? firstFault(IN_EVENTS, use) : fault;
  }

  private static Optional<String> firstFault(List<Rule> rules, String use) {
    for (Rule rule : rules) {
      if (rule.covers(use)) {
        return Optional.of(rule.fault());
      }
    }
    return Optional.empty();
  }
}
