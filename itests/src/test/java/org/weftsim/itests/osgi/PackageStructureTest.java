package org.weftsim.itests.osgi;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.classfile.ClassFile;
import java.lang.constant.ClassDesc;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.weftsim.itests.osgi.PackageGraph.Use;

/** Keeps the packages within each bundle pointing one way. */
class PackageStructureTest {
  private static final String KERNEL = "org.weftsim.kernel.";

  /** A package may use those of earlier layers, and those of its own if that makes no cycle. */
  private static final List<List<String>> KERNEL_LAYERS =
      List.of(
          List.of("event", "lp", "plugin"),
          List.of("exec"),
          List.of("timewarp"),
          List.of("crossstate", "group", "globals"),
          List.of("cut"),
          List.of("sequential", "window", "stamped", "balance", "save"),
          List.of("cluster"),
          List.of("control"),
          List.of("run"));

  @ParameterizedTest
  @MethodSource("org.weftsim.itests.osgi.DependencyTest#bundles")
  void aBundleHasNoPackageCycle(Path bundle) throws IOException {
    PackageGraph graph = PackageGraph.ofBundle(bundle);
    assertThat(graph.packages()).isNotEmpty();
    assertThat(graph.cycles()).as("uses on a cycle in %s", bundle).isEmpty();
  }

  @Test
  void eachKernelPackageHasItsLayer() throws IOException {
    assertThat(kernel().packages())
        .as("a new package needs its place in KERNEL_LAYERS")
        .containsExactlyInAnyOrderElementsOf(
            KERNEL_LAYERS.stream().flatMap(List::stream).map(KERNEL::concat).toList());
  }

  @Test
  void noKernelPackageUsesALaterLayer() throws IOException {
    PackageGraph kernel = kernel();
    assertThat(kernel.uses()).isNotEmpty();
    assertThat(usesOfLaterLayers(kernel)).isEmpty();
  }

  @Test
  void aCycleIsFoundThroughSupertypesAndDescriptors() {
    PackageGraph graph =
        PackageGraph.of(
            List.of(
                subclass("a.A", "b.B"),
                holder("b.B", "c.C"),
                holder("c.C", "a.A"),
                holder("d.D", "a.A")));

    assertThat(graph.cycles())
        .containsExactly(new Use("a.A", "b.B"), new Use("b.B", "c.C"), new Use("c.C", "a.A"));
  }

  @Test
  void aUseOfALaterLayerIsFoundEvenWithoutACycle() {
    PackageGraph graph =
        PackageGraph.of(
            List.of(
                holder(KERNEL + "event.A", KERNEL + "lp.B"),
                holder(KERNEL + "lp.B", KERNEL + "exec.C"),
                subclass(KERNEL + "exec.C", "java.lang.Object"),
                holder(KERNEL + "run.D", KERNEL + "exec.C")));

    assertThat(graph.cycles()).isEmpty();
    assertThat(usesOfLaterLayers(graph))
        .containsExactly(new Use(KERNEL + "lp.B", KERNEL + "exec.C"));
  }

  private static PackageGraph kernel() throws IOException {
    return PackageGraph.ofBundle(Path.of("../bundles/kernel"));
  }

  private static List<Use> usesOfLaterLayers(PackageGraph graph) {
    return graph.uses().stream().filter(use -> layerOf(use.to()) > layerOf(use.from())).toList();
  }

  private static int layerOf(String name) {
    for (int layer = 0; layer < KERNEL_LAYERS.size(); layer++) {
      if (KERNEL_LAYERS.get(layer).contains(name.replace(KERNEL, ""))) {
        return layer;
      }
    }
    throw new AssertionError(name + " needs its place in KERNEL_LAYERS");
  }

  private static byte[] subclass(String name, String parent) {
    return ClassFile.of()
        .build(ClassDesc.of(name), type -> type.withSuperclass(ClassDesc.of(parent)));
  }

  private static byte[] holder(String name, String held) {
    return ClassFile.of()
        .build(ClassDesc.of(name), type -> type.withField("held", ClassDesc.of(held), 0));
  }
}
