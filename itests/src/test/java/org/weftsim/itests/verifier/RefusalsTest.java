package org.weftsim.itests.verifier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weftsim.itests.harness.CompiledModel;
import org.weftsim.itests.harness.Result;
import org.weftsim.itests.harness.Sketch;
import org.weftsim.run.RunFailure;
import org.weftsim.run.StateLocation;
import org.weftsim.weaver.load.Programs;

class RefusalsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          System.nanoTime();                                 | use now()
          Instant.now();                                     | use now()
          LongSupplier s = System::currentTimeMillis;        | use now()
          new Date();                                        | use now()
          Math.random();                                     | random()
          Supplier<Random> s = Random::new;                  | random()
          new Random() {};                                   | random()
          ThreadLocalRandom.current();                       | random()
          Collections.shuffle(new ArrayList<>());            | random()
          UUID.randomUUID();                                 | random()
          RandomGenerator.of("Random");                      | random()
          new Thread(() -> {});                              | sequential
          new java.util.concurrent.ConcurrentHashMap<>();    | use HashMap
          Executors.newCachedThreadPool();                   | sequential
          IntStream.range(0, 2).parallel();                  | sequential
          new StateList<>().parallelStream();                | sequential
          notify();                                          | sequential
          new File("a").delete();                            | report()
          Runnable r = () -> Files.exists(null);             | report()
          try { new PrintWriter("a"); } catch (Exception e) {} | report()
          new Scanner(System.in);                            | build()
          IO.readln();                                       | build()
          System.getenv("A");                                | build()
          System.exit(0);                                    | stop()
          System.setOut(null);                               | System.out
          new IdentityHashMap<>();                           | HashMap
          getClass().getFields()[0].getName();               | directly
          org.weftsim.engine.Host.current();                 | internal
          new StateList<>().storage();                       | woven code only
          try { id(); } catch (StackOverflowError e) {}      | bound
          """)
  void eventCodeIsRefusedByLine(String code, String fix) {
    assertRefused(new Sketch().start(code), "M.java:" + Sketch.START_LINE + ", in ", fix);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          static Thread a;                                                                                | field M.a   | use LPs
          static Map<String, Reader>[] a;                                                                 | field M.a   | read in build()
          static Optional<IntStream> a;                                                                   | field M.a   | make the stream where it is used
          RandomGenerator a; interface F {} static Socket b;                                              | field M.b   | report()
          static class C { Scanner in; } static List<? extends C> a;                                      | field M.a   | in M.C.in
          record R(Stream<String> b) {} @State class C { R a; }                                           | field M.C.a | in M.R.b
          static class B { Matcher a; } @State static class C extends B {}                                | field M.B.a | keep it in a local
          enum E { A; final Writer a = null; }                                                            | field M.E.a | report()
          @State static class C extends StringWriter {}                                                   | class M.C   | fields of its own
          static class X extends Error { int n; void f() { n++; } } static X a;                           | field M.a   | only in its constructor
          static StringBuilder a; static void f(Matcher m) { m.appendTail(a); }                           | field M.a   | through Matcher.appendTail
          static class C implements TimerId {}                          | class M.C     | after()
          static abstract class C extends Lp<Thread> {}                 | class M.C     | use LPs
          sealed interface V {} record R(Date d) implements V {} static abstract class C extends Lp<V> {} | class M.C | in M.R.d
          @Param("") int a;                                             | field M.a     | static
          @Param("") static final int a = 1;                            | field M.a     | remove final
          @Param("") static int[] a;                                    | field M.a     | String
          @Param("") static List<?> a;                                  | field M.a     | a List of one of those
          @Param("") static List<Object> a;                             | field M.a     | a List of one of those
          @Param("") static Clock a;                                    | field M.a     | a value of java.time
          static double a = Math.random();                              | M.java:4      | random()
          record R() { public String toString() { return "" + new File("a").length(); } } | M.java:4 | report()
          """)
  void declarationsAreRefusedByClassOrField(String members, String place, String fix) {
    assertRefused(new Sketch().members(members), place, fix);
  }

  @Test
  void ioIsRefusedWhereverAnEventCanReachIt() {
    Sketch sketch =
        new Sketch()
            .members(
                "interface Log { void log(); } static class Disk implements Log { public void log()"
                    + " { new File(\"a\").delete(); } } static void use(Log log) { log.log(); }")
            .start("use(new Disk());");
    assertRefused(sketch, "M.java:4, in M.Disk.log", "report()");
  }

  @Test
  void handlersAreFoundThroughGenericSuperclasses() {
    Sketch sketch =
        new Sketch()
            .members(
                """
                static abstract class Base<E extends Record> extends Lp<E> { protected void on(E e) { handle(e); } abstract void handle(E e); }
                static class Leaf extends Base<Tick> { void handle(Tick t) { new File("a").delete(); } }\
                """);
    assertRefused(sketch, "in M.Leaf.handle", "report()");
  }

  @Test
  void ioIsRefusedInWhatBuildLeavesInStateForAnEventToCall() {
    assertRefused(
        new Sketch()
            .members("static Runnable hook;")
            .build("hook = () -> new File(\"a\").delete(); new Node();")
            .start("hook.run();"),
        "a lambda in M",
        "report()");
  }

  @Test
  void everyFaultIsListedAtOnce() {
    assertRefused(
        new Sketch().fields("Thread a;").start("System.nanoTime();"),
        "field M.Node.a",
        "System.nanoTime()");
  }

  @Test
  void buildAndReportMayDoIo(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("data"), "41");
    Result result =
        new Sketch()
            .members(
                """
                @Param("file") static String path; static int n;
                interface Sink { void put(String s); }
                static class Disk implements Sink { public void put(String s) {
                  try { Files.writeString(Path.of(path), s); } catch (IOException e) { throw new UncheckedIOException(e); } } }
                static void tell(Sink sink) { sink.put("" + (n + 1)); }\
                """)
            .build(
                "try { n = Integer.parseInt(Files.readString(Path.of(path))); } catch (IOException"
                    + " e) { throw new UncheckedIOException(e); } new Node();")
            .start("tell(M::say);")
            .report("tell(new Disk());")
            .trial()
            .set("path", file)
            .plain();
    assertThat(result.lines()).containsExactly("42");
    assertThat(file).hasContent("42");
  }

  @Test
  void reasonableCodeIsAccepted() {
    Result result =
        new Sketch()
            .members(
                """
                public static void main(String[] args) { System.exit((int) System.nanoTime()); }
                record Scratch(ArrayList<String> lines) {} static class Local { HashMap<String, Random> map = new HashMap<>(); }
                interface Rule { int apply(int n); } enum Op implements Rule { INC { public int apply(int n) { return n + 1; } };
                  final List<String> names = List.of("a"); }
                @State interface Shape {} static class Dot implements Shape { int x; }\
                """)
            .fields(
                "Rule rule = Op.INC; Shape shape = new Dot(); Comparable<?> any = 1; Queue<int[]>"
                    + " queue = new StateDeque<>(); DayOfWeek day = DayOfWeek.MONDAY;")
            .start(
                """
                assert id() == 0; new Scratch(new ArrayList<>()); new Local().map.put("a", new Random(1));
                List<Integer> list = new ArrayList<>(List.of(1, 2)); Collections.shuffle(list, random());
                StringWriter text = new StringWriter(); new PrintWriter(text).print(new BigDecimal("1.5").scale());
                AtomicInteger sum = new AtomicInteger(); list.forEach(sum::addAndGet);
                synchronized (this) { say(rule.apply(sum.get()) + " " + text + " " + TimeUnit.HOURS.toMinutes(1) + " " + LocalDate.of(2000, 1, 1).plusDays(1)); }\
                """)
            .trial()
            .plain();
    assertThat(result.lines()).containsExactly("4 1 60 2000-01-02");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          public class A {}                                                                               | no class implements
          public class A implements Model { A(int n) {} public void build() {} }                          | no constructor without
          public class A implements Model { public void build() {} static class B extends A {} }          | several models (A, A$B)
          """)
  void thereMustBeOneModel(String source, String message) {
    assertThat(
            CompiledModel.ofSource("import org.weftsim.model.*; " + source)
                .trial()
                .plain()
                .observed())
        .startsWith("USAGE")
        .contains(message);
  }

  @Test
  void missingAndDamagedClassesAreNamed() {
    Map<String, byte[]> classes =
        new HashMap<>(new Sketch().start("new Tick();").compile().classes());
    byte[] tick = classes.remove("M$Tick");
    assertThatThrownBy(() -> Programs.load(classes, StateLocation.HEAP))
        .hasMessageContaining("M.Tick is no part of the model");
    classes.put("M$Tick", Arrays.copyOf(tick, tick.length / 2));
    assertThatThrownBy(() -> Programs.load(classes, StateLocation.HEAP))
        .hasMessageContaining("cannot be read");
  }

  private static void assertRefused(Sketch sketch, String... parts) {
    for (StateLocation mode : StateLocation.values()) {
      assertThatThrownBy(() -> sketch.compile().load(mode))
          .hasMessageContainingAll(parts)
          .isInstanceOfSatisfying(
              RunFailure.class, e -> assertThat(e.kind()).isEqualTo(RunFailure.Kind.USAGE));
    }
  }
}
