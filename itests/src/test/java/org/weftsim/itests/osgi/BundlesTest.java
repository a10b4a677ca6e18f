package org.weftsim.itests.osgi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;
import static org.ops4j.pax.exam.CoreOptions.bundle;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.inject.Inject;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.junit.runner.RunWith;
import org.ops4j.pax.exam.Configuration;
import org.ops4j.pax.exam.Option;
import org.ops4j.pax.exam.junit.PaxExam;
import org.ops4j.pax.exam.spi.reactors.ExamReactorStrategy;
import org.ops4j.pax.exam.spi.reactors.PerClass;
import org.ops4j.pax.exam.util.Filter;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.weftsim.exam.WeftExam;

/** Runs inside one Felix that holds the distribution's bundles. */
@RunWith(PaxExam.class)
@ExamReactorStrategy(PerClass.class)
public class BundlesTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  @Inject BundleContext context;

  @Inject
  @Filter("(weft.command=main)")
  ToIntFunction<String[]> weft;

  @Configuration
  public Option[] distribution() throws IOException {
    return WeftExam.options(Path.of("../launch/target/weft"));
  }

  @Test
  public void bothEnginesRunAModelInTurn() throws IOException {
    String plain = phold("--plain");
    String parallel = phold("--workers=2");

    assertEquals("157e7d4cd25985d4", field(plain, "checksum"));
    assertEquals("157e7d4cd25985d4", field(parallel, "checksum"));
    assertEquals(field(plain, "digest"), field(parallel, "digest"));
    assertEquals("2", field(parallel, "workers"));
  }

  @Test
  public void aRunLeavesNoBundleParameterOrSettingToTheNext() throws IOException {
    List<Bundle> bundles = List.of(context.getBundles());
    String tuned = phold("--workers=2", "--interval=50", "--set=remote=0.5");
    assertEquals(2, weft.applyAsInt(new String[] {"run", "phold", "--interval=few"}));

    String next = phold("--workers=2", "--saving=sparse");

    assertEquals(bundles, List.of(context.getBundles()));
    assertEquals("157e7d4cd25985d4", field(next, "checksum"));
    assertTrue(
        Long.parseLong(field(next, "checkpoints"))
            > 2 * Long.parseLong(field(tuned, "checkpoints")));
  }

  @Test
  public void theParallelEngineIsThereOnlyWhileItsBundleIsStarted()
      throws BundleException, IOException {
    Bundle kernel =
        Arrays.stream(context.getBundles())
            .filter(bundle -> "org.weftsim.kernel".equals(bundle.getSymbolicName()))
            .findFirst()
            .orElseThrow();
    kernel.stop();
    try {
      assertEquals(3, weft.applyAsInt(new String[] {"run", "phold"}));
      assertEquals("511675", field(phold("--plain"), "events"));
    } finally {
      kernel.start();
    }
    assertEquals("511675", field(phold("--workers=2"), "events"));
  }

  private String phold(String... flags) throws IOException {
    Path json = folder.newFile().toPath();
    List<String> words = new ArrayList<>(List.of("run", "phold", "--until=500", "--json=" + json));
    words.addAll(List.of(flags));
    assertEquals(0, weft.applyAsInt(words.toArray(String[]::new)));
    return Files.readString(json, UTF_8);
  }

  private static String field(String json, String name) {
    Matcher value = Pattern.compile('"' + name + "\": \"?(\\w+)").matcher(json);
    assertTrue(json, value.find());
    return value.group(1);
  }
}
