package org.weftsim.exam;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ops4j.pax.exam.CoreOptions;
import org.ops4j.pax.exam.Option;

/**
 * The options that make Pax Exam's framework a Weft. Return them from the test's {@code
 * Configuration} method, and call {@link WeftRun#of} in the test.
 */
public final class WeftExam {
  private WeftExam() {}

  /**
   * Returns Weft's bundles and framework properties, JUnit 4, and some more bundles.
   *
   * @param home a folder with the {@code bundles} and {@code models} of a distribution
   * @param plugins the jars of the bundles under test
   */
  public static Option[] options(Path home, Path... plugins) throws IOException {
    if (!Files.isDirectory(home.resolve("bundles"))) {
      throw new IOException(
          home.toAbsolutePath() + " has no folder 'bundles'; name a distribution of Weft");
    }
    List<Option> options = new ArrayList<>();
    options.add(CoreOptions.frameworkProperty("weft.home").value(home.toRealPath().toString()));
    options.add(CoreOptions.frameworkProperty("felix.bootdelegation.implicit").value("false"));
    options.add(CoreOptions.bootDelegationPackages("jdk.internal.*", "jdk.jfr", "jdk.jfr.*"));
    options.add(CoreOptions.systemPackages("org.slf4j;version=2.0.20", "picocli;version=4.7.7"));
    options.add(CoreOptions.junitBundles());
    try (Stream<Path> jars = Files.list(home.toRealPath().resolve("bundles"))) {
      jars.filter(jar -> jar.toString().endsWith(".jar"))
          .sorted()
          .forEach(jar -> options.add(CoreOptions.bundle("reference:" + jar.toUri())));
    }
    options.add(
        CoreOptions.bundle(
            WeftExam.class.getProtectionDomain().getCodeSource().getLocation().toString()));
    for (Path jar : plugins) {
      if (!Files.isRegularFile(jar)) {
        throw new IOException(
            jar + " is not there; run this test after the jar is built, as by 'mvn verify'");
      }
      options.add(CoreOptions.bundle(jar.toUri().toString()));
    }
    return options.toArray(Option[]::new);
  }
}
