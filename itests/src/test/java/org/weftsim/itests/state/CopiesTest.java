package org.weftsim.itests.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.weftsim.engine.CopiedClasses;
import org.weftsim.engine.Form;
import org.weftsim.engine.SimulationThread;
import org.weftsim.itests.harness.CompiledModel;
import org.weftsim.itests.harness.Result;
import org.weftsim.itests.harness.Sketch;
import org.weftsim.itests.harness.Trial;
import org.weftsim.itests.kernel.Engines;
import org.weftsim.run.Program;
import org.weftsim.run.StateLocation;

/** Tests the edges of the JDK's classes that a model gets in copy. */
class CopiesTest {
  @Test
  void everyCopyIsMadeFromTheCollectionsAloneAndPassesTheJvmsVerifier() throws Exception {
    String calls =
        Stream.of(Collections.class, Collectors.class, Comparator.class)
            .flatMap(owner -> Stream.of(owner.getMethods()))
            .filter(
                method ->
                    Modifier.isStatic(method.getModifiers()) && !method.getName().equals("shuffle"))
            .map(CopiesTest::call)
            .collect(Collectors.joining("\n"));
    String fields =
        CopiedClasses.DATA.stream()
            .map(name -> name.replace('/', '.') + " " + name.replace('/', '_') + ";")
            .collect(Collectors.joining(" "));
    CompiledModel model =
        new Sketch()
            .members("@SuppressWarnings(\"all\") static void never() {" + calls + "}")
            .fields(fields)
            .compile();

    for (StateLocation location : StateLocation.values()) {
      Program program = model.load(location);
      List<String> copies = copiesIn(program);
      assertThat(copies).hasSizeGreaterThan(250);
      for (String copy : copies) {
        assertThat(CopiedClasses.withOriginals(copy))
            .matches("java\\.(util|awt\\.geom|lang)\\..*|jdk\\.internal\\.util\\..*");
        // Reflection links a class, which verifies it and loads all that its members name.
        assertThat(program.schema().loader().loadClass(copy).getMethods()).isNotEmpty();
      }
    }
    assertThat(Engines.sameAsPlain(model.trial(), Engines.parallel()).lines()).isEmpty();
  }

  @Test
  void readingAGlobalMapsViewsWritesNothing() {
    Trial readers =
        new Sketch()
            .members(
                "static final Map<Integer, Integer> MAP = Collections.unmodifiableMap(new"
                    + " TreeMap<>(Map.of(1, 2)));")
            .build("new Node(); new Node();")
            .start("after(1, new Tick());")
            .on("say(\"\" + MAP.keySet() + MAP.values() + MAP.entrySet());")
            .trial();
    Result result = Engines.sameAsPlain(readers.workers(2).check(1), Engines.parallel());
    assertThat(result.lines()).containsExactly("[1][2][1=2]", "[1][2][1=2]");
    assertThat(result.outcome().stats().crossState().rendezvous()).isZero();
  }

  @Test
  void aClassThatIsSharedWithUnwovenCodeStillServesInLocals() {
    Sketch sketch =
        new Sketch()
            .fields("Object any; List<Integer> kept = new ArrayList<>();")
            .start(
                """
                StringBuilder text = new StringBuilder(); Matcher m = Pattern.compile("b").matcher("abc");
                while (m.find()) m.appendReplacement(text, "-");
                Hashtable<Object, Object> table = new Properties(); table.put("k", m.appendTail(text).toString());
                AbstractList<Integer> list = new StateList<>(List.of(1));
                BitSet bits = com.google.common.primitives.Ints.asList(1).stream().collect(BitSet::new, BitSet::set, BitSet::or);
                kept.size(); say(table + " " + list + " " + bits);
                """);
    assertThat(Engines.sameAsPlain(sketch.trial(), Engines.parallel()).lines())
        .containsExactly("{k=a-c} [1] {1}");
  }

  @Test
  void linesOfAFileAreStateAsTheyCome(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("lines"), "a\nb\n");
    Trial trial =
        new Sketch()
            .members(
                "@Param(\"\") static Path file; @Param(\"\") static Duration gap = Duration.ZERO;"
                    + " static List<String> lines;")
            .build(
                "try { lines = Files.readAllLines(file); } catch (IOException e) { throw new"
                    + " UncheckedIOException(e); } new Node();")
            .start("lines.add(file.getFileName() + \" \" + gap.toSeconds()); say(lines);")
            .trial()
            .set("file", file)
            .set("gap", "PT2M");
    assertThat(Engines.sameAsPlain(trial, Engines.parallel()).lines())
        .containsExactly("[a, b, lines 120]");
  }

  private static String call(Method method) {
    return Stream.of(method.getParameterTypes())
        .map(type -> "(" + type.getCanonicalName() + ") " + (type == int.class ? "0" : "null"))
        .collect(
            Collectors.joining(
                ", ", method.getDeclaringClass().getName() + "." + method.getName() + "(", ");"));
  }

  private static List<String> copiesIn(Program program) throws Exception {
    FutureTask<List<Form>> forms = new FutureTask<>(program.schema()::forms);
    new SimulationThread("forms", SimulationThread.STACK_BYTES, forms).start();
    return forms.get().stream().map(Form::name).filter(CopiedClasses::isCopy).toList();
  }
}
