package org.weftsim.itests.verifier;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.CodeBuilder;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weftsim.itests.harness.CompiledModel;
import org.weftsim.itests.harness.Sketch;
import org.weftsim.itests.harness.Trial;
import org.weftsim.itests.kernel.Engines;
import org.weftsim.plain.PlainEngine;
import org.weftsim.run.StateLocation;
import org.weftsim.weaver.load.Programs;

/** The shared passes leave ordinary Java as it is. */
class JavaMeaningTest {
  private static final String TYPES =
      """
      interface Named { String name(); static Supplier<Stream<String>> all(List<Named> l) { return () -> l.stream().map(Named::name); }
        default Supplier<String> later() { return this::name; } }
      enum Op implements Named { ADD(1) { int of(int n) { return n + step; } }, MUL(2) { int of(int n) { return n * step; } };
        final int step; Op(int step) { this.step = step; } abstract int of(int n); }
      sealed interface Tree {} record Leaf(long n, byte b, float f) implements Tree {} record Fork(Tree left, Tree right) implements Tree {}
      static long sum(Tree t) { return switch (t) { case Leaf(long n, var b, var f) -> n; case Fork(var l, var r) -> sum(l) + sum(r); }; }
      static class Base { final int n; Base(int n) { this.n = n; } public String toString() { return "base" + n; } }
      static class Early extends Base { final List<Integer> seen;
        Early(String s) { int n; try { n = Integer.parseInt(s); } catch (Throwable t) { n = -1; } finally { say("f"); }
          seen = new ArrayList<>(); for (int i = 0; i < 2; i++) n += i; super(n); } public String toString() { return super.toString() + seen; } }
      static class Door implements AutoCloseable { public void close() { throw new IllegalStateException("shut"); } }
      static class Loud extends RuntimeException { public void printStackTrace() { say("loud"); } }
      static class Bag extends AbstractList<Integer> { public Integer get(int i) { return i; } public int size() { return 2; }
        public int hashCode() { return super.hashCode() + 1; } public String toString() { return "bag" + super.toString(); } }
      static synchronized int locked(int n) { synchronized (M.class) { try { return 1 / n; } finally { say("out"); } } }\
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          say(Named.all(List.of(Op.values())).get().toList() + Op.MUL.later().get() + Op.MUL.of(4));           | [ADD, MUL]MUL8
          say(sum(new Fork(new Leaf(1, (byte) 0, 0), new Leaf(2, (byte) 0, 0))));                               | 3
          say(new Fork(new Leaf(1, (byte) 2, 3), null));                                                        | Fork[left=Leaf[n=1, b=2, f=3.0], right=null]
          record Q(String s, long n, double d, boolean b) {} say(new Q("a", -7, 0.5, true).hashCode() == ((97 * 31 + 6) * 31 + Double.hashCode(0.5)) * 31 + 1231); | true
          say(new Early("x"));                                                                                  | f base0[]
          try (Door d = new Door()) { throw new Error("e"); } catch (Error e) { say(e.getSuppressed()[0].getMessage()); } | shut
          try { locked(0); } catch (ArithmeticException e) { say(locked(1)); }                                  | out out 1
          new Loud().printStackTrace();                                                                         | loud
          say(new Bag() + " " + new Bag().hashCode());                                                          | bag[0, 1] 963
          Stream.of(1, 2).forEach(System.out::println); List.of(3).forEach(IO::println);                        | 1 2 3
          say(Stream.of("b", "a").sorted(String::compareTo).map(StringBuilder::new).map(StringBuilder::reverse).toArray(Object[]::new)[0]); | a
          LongBinaryOperator f = Math::max; BiFunction<Long, Long, Object> g = f::applyAsLong; say(g.apply(1L, 2L)); | 2
          int[] a = null; try { for (int i = 0; i < a.length; i++) a[i]++; } catch (NullPointerException e) { say("npe"); } | npe
          int[] a = null; int i = 0; try { while (i < a.length) { a[i] = 1; i++; } } catch (NullPointerException e) { say("npe"); } | npe
          int[][] a = new int[3][3]; int s = 0; o: for (int i = 0; i < 3; i++) for (int j = 0; j < a[i].length; j++) { if (j > i) continue o; s += ++a[i][j]; } say(s); | 6
          Object[] a = new String[1]; try { a[0] = 1; } catch (ArrayStoreException e) { say("store"); }         | store
          try { Set.of(1, 1); } catch (IllegalArgumentException e) { say(e.getMessage()); }                     | duplicate element: 1
          System.out.printf("%s %03d %s%n", List.of(1), 7, null); System.out.println(new char[] {'a'});         | [1] 007 null a
          say(new StringBuilder().append((Object) null).insert(0, Map.of(1, 2)).toString() + Optional.empty()); | {1=2}nullOptional.empty
          say(new EnumMap<>(Map.of(Op.MUL, 1, Op.ADD, 2)) + "" + EnumSet.allOf(Op.class) + Path.of("a", "b").toString().length());  | {ADD=2, MUL=1}[ADD, MUL]3
          """)
  void codeMeansWhatJavaSays(String code, String printed) {
    Trial trial = new Sketch().members(TYPES).build(code).trial();
    assertThat(String.join(" ", Engines.sameAsPlain(trial, Engines.parallel()).lines()))
        .isEqualTo(printed);
  }

  @Test
  void classFromBeforeJava8IsWovenToo() {
    CompiledModel model =
        new Sketch()
            .members(
                "static class Old { public static int sum(int[] a) { int s = 0; for (int n : a) s"
                    + " += n; return s; } }")
            .fields("int[] cells = {1, 2};")
            .start("say(Old.sum(cells));")
            .compile();
    Map<String, byte[]> classes = new HashMap<>(model.classes());
    ClassFile files = ClassFile.of(ClassFile.StackMapsOption.DROP_STACK_MAPS);
    classes.put(
        "M$Old",
        files.transformClass(
            files.parse(classes.get("M$Old")),
            ClassTransform.transformingMethodBodies(CodeBuilder::with)
                .andThen(
                    ClassTransform.endHandler(
                        builder -> builder.withVersion(ClassFile.JAVA_5_VERSION, 0)))));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    new PlainEngine()
        .start(Programs.load(classes, StateLocation.HEAP), model.trial().settings(out, out))
        .await();
    Engines.parallel()
        .start(Programs.load(classes, StateLocation.STOCKS), model.trial().settings(out, out))
        .await();
    assertThat(out.toString(UTF_8)).isEqualTo("3\n3\n");
  }

  @Test
  void stateCollectionsWorkAlikeInBothEngines() {
    Trial trial =
        new Sketch()
            .members("@State static class Job {} record Key(Job job, DayOfWeek day) {}")
            .fields(
                "Map<Key, Deque<Job>> map = new StateMap<>(); List<Object> list = new"
                    + " StateList<>(); Object alias = list; ImmutableLongArray bulk;")
            .start("after(1, new Tick());")
            .on(
                """
                Job job = list.isEmpty() || random().nextBoolean() ? new Job() : (Job) list.get(random().nextInt(list.size()));
                map.computeIfAbsent(new Key(job, DayOfWeek.of(1 + random().nextInt(2))), _ -> new StateDeque<>()).push(job);
                list.add(random().nextInt(list.size() + 1), job);
                if (list.size() > 20) { map.keySet().removeIf(key -> list.indexOf(key.job()) < 9); list.subList(0, 9).clear(); }
                bulk = ImmutableLongArray.of(map.hashCode(), list.hashCode(), bulk == null ? 0 : bulk.hashCode());
                after(1, event);\
                """)
            .report("say(node.map + \" \" + node.list + node.bulk + (node.alias == node.list));")
            .trial()
            .until(500);
    assertThat(Engines.sameAsPlainEveryWay(trial).getFirst().out())
        .contains("Key[job=M$Job@")
        .endsWith("true\n");
  }
}
