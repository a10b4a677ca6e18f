package org.weftsim.itests.osgi;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.classfile.ClassFile;
import java.lang.classfile.constantpool.ClassEntry;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import javax.xml.xpath.XPathNodes;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;

/** Keeps the bundles' dependencies pointing one way. Maven compiles each against its pom alone. */
class DependencyTest {
  /** What each bundle may use. A word before a dash stands for the whole family of plugins. */
  private static final Map<String, String> ALLOWED =
      Map.ofEntries(
          Map.entry("api", ""),
          Map.entry("spi", ""),
          Map.entry("run", "api"),
          Map.entry("tck", "spi ccall"),
          // Plugins know neither the kernel nor each other.
          Map.entry("scheduler", "spi"),
          Map.entry("gvt", "spi"),
          Map.entry("checkpoint", "spi"),
          Map.entry("saving", "spi"),
          Map.entry("sync", "spi"),
          Map.entry("ecs", "spi"),
          Map.entry("grouplog", "spi"),
          Map.entry("detect", "spi ccall"),
          Map.entry("memory", "api run"),
          Map.entry("save", "api run"),
          Map.entry("mpi", "api run"),
          Map.entry("report", "api run"),
          Map.entry("experiment", "api run"),
          Map.entry("ccall", "api run spi"),
          Map.entry("globals", "memory"),
          Map.entry("weaver", "api run memory"),
          // The oracle shares no memory or protocol with the kernel, which hands runs over to it
          // and knows no plugin.
          Map.entry("plain", "api run ccall save"),
          Map.entry("kernel", "api run spi memory globals ccall save plain"),
          // With no framework to find them, it creates the plugins itself.
          Map.entry(
              "harness",
              "api run spi weaver plain kernel report scheduler gvt checkpoint saving detect ecs"
                  + " sync grouplog"),
          Map.entry("exam", ""),
          // The command finds the engines as services.
          Map.entry("command", "api run weaver save report experiment"),
          Map.entry("shell", "command report"));

  /** The poms have a namespace, so elements are matched by their local names. */
  private static final String WEFT_DEPENDENCIES =
      "/*/*[local-name()='dependencies']/*[*[local-name()='groupId']='org.weftsim']"
          + "[not(*[local-name()='scope']='test')]"
          // Its annotations serve only the build, so any bundle may compile against it.
          + "[not(*[local-name()='artifactId']='weft-jit' and *[local-name()='scope']='provided')]"
          + "/*[local-name()='artifactId']";

  static List<Path> bundles() throws IOException {
    return modulesIn("../bundles");
  }

  static List<Path> models() throws IOException {
    return modulesIn("../models");
  }

  @ParameterizedTest
  @MethodSource("bundles")
  void aBundleUsesOnlyWhatLiesBelowIt(Path bundle) throws XPathExpressionException {
    String family = bundle.getFileName().toString().replaceFirst("-.*", "");
    assertThat(ALLOWED).as("a new bundle needs its place here").containsKey(family);
    assertThat(dependenciesOf(bundle).stream().map(name -> name.replaceFirst("-.*", "")))
        .isSubsetOf(ALLOWED.get(family).split(" ", -1));
  }

  @ParameterizedTest
  @MethodSource("models")
  void aModelUsesOnlyTheApi(Path model) throws XPathExpressionException {
    assertThat(dependenciesOf(model)).containsExactly("api");
  }

  @ParameterizedTest
  @MethodSource("bundles")
  void noBundleDeserializesJavaObjects(Path bundle) throws IOException {
    List<Path> classes;
    try (Stream<Path> files = Files.walk(bundle.resolve("target/classes"))) {
      classes = files.filter(file -> file.toString().endsWith(".class")).toList();
    }
    assertThat(classes).isNotEmpty();
    for (Path file : classes) {
      assertThat(ClassFile.of().parse(file).constantPool())
          .as("%s", file)
          .noneMatch(
              entry ->
                  entry instanceof ClassEntry used
                      && used.asInternalName().startsWith("java/io/ObjectInput"));
    }
  }

  private static List<Path> modulesIn(String folder) throws IOException {
    try (Stream<Path> modules = Files.list(Path.of(folder))) {
      return modules.filter(module -> Files.exists(module.resolve("pom.xml"))).sorted().toList();
    }
  }

  private static List<String> dependenciesOf(Path module) throws XPathExpressionException {
    InputSource pom = new InputSource(module.resolve("pom.xml").toUri().toString());
    List<String> names = new ArrayList<>();
    for (Node artifact :
        XPathFactory.newInstance()
            .newXPath()
            .evaluateExpression(WEFT_DEPENDENCIES, pom, XPathNodes.class)) {
      names.add(artifact.getTextContent().replaceFirst("^weft-", ""));
    }
    return names;
  }
}
