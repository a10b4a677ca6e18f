package org.weftsim.itests.osgi;

import static org.ops4j.pax.exam.CoreOptions.bootDelegationPackages;
import static org.ops4j.pax.exam.CoreOptions.bundle;
import static org.ops4j.pax.exam.CoreOptions.frameworkProperty;
import static org.ops4j.pax.exam.CoreOptions.junitBundles;
import static org.ops4j.pax.exam.CoreOptions.systemPackages;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ops4j.pax.exam.Option;

/** The packaged distribution, as a framework for Pax Exam. */
final class Distribution {
  private Distribution() {}

  static Option[] options() throws IOException {
    Path home = Path.of("../launch/target/weft").toRealPath();
    List<Option> options = new ArrayList<>();
    options.add(frameworkProperty("weft.home").value(home.toString()));
    options.add(frameworkProperty("felix.bootdelegation.implicit").value("false"));
    options.add(bootDelegationPackages("jdk.internal.*", "jdk.jfr", "jdk.jfr.*"));
    options.add(systemPackages("org.slf4j;version=2.0.20", "picocli;version=4.7.7"));
    options.add(junitBundles());
    try (Stream<Path> jars = Files.list(home.resolve("bundles"))) {
      jars.sorted().forEach(jar -> options.add(bundle("reference:" + jar.toUri())));
    }
    return options.toArray(Option[]::new);
  }
}
