package org.weftsim.itests.verifier;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.launch.FrameworkFactory;
import org.weftsim.itests.harness.CompiledModel;
import org.weftsim.itests.harness.Sketch;
import org.weftsim.plain.PlainEngine;
import org.weftsim.run.Program;
import org.weftsim.run.RunFailure;
import org.weftsim.run.StateLocation;
import org.weftsim.weaver.ModelLoader;
import org.weftsim.weaver.load.BundleLoader;

/** The weaving hook in a real framework, whose system bundle exports Weft from the class path. */
class BundleLoaderTest {
  private static final CompiledModel COUNTER =
      new Sketch()
          .members(
              """
              @Param("first") static int runs = 4;
              public static class Other implements Model { public void build() { say("other"); } }\
              """)
          .build("say(++runs);")
          .compile();

  private Framework framework;
  private ModelLoader loader;

  @BeforeEach
  void startFramework(@TempDir Path cache) throws BundleException {
    framework =
        ServiceLoader.load(FrameworkFactory.class)
            .findFirst()
            .orElseThrow()
            .newFramework(
                Map.of(
                    Constants.FRAMEWORK_STORAGE,
                    cache.toString(),
                    "felix.log.level",
                    "0",
                    "felix.service.urlhandlers",
                    "false",
                    Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA,
                    "org.weftsim.model,org.weftsim.engine,org.weftsim.weaver.calls"));
    framework.start();
    loader = new BundleLoader(framework.getBundleContext());
  }

  @AfterEach
  void stopFramework() throws BundleException, InterruptedException {
    framework.stop();
    framework.waitForStop(0);
  }

  @Test
  void eachLoadGivesFreshStatics() throws Exception {
    Bundle bundle = install(COUNTER, "Weft-Model: M\n");
    assertThat(loader.parameters(bundle))
        .containsExactly(new Program.Parameter("runs", "int", "4", "first"));
    assertThat(List.of(run(bundle), run(bundle))).containsExactly("5\n", "5\n");
  }

  @Test
  void headerChoosesAmongModels() throws Exception {
    assertThat(run(install(COUNTER, "Weft-Model: M$Other\n"))).isEqualTo("other\n");
  }

  @Test
  void misspeltHeaderGetsTheNearestModel() throws Exception {
    Bundle bundle = install(COUNTER, "Weft-Model: M$Otter\n");
    assertThatThrownBy(() -> run(bundle)).hasMessageContaining("did you mean M$Other?");
  }

  @Test
  void modelClassCannotBeLoadedUnwoven() throws Exception {
    Bundle bundle = install(COUNTER, "Weft-Model: M\n");
    assertThatThrownBy(() -> bundle.loadClass("M"))
        .rootCause()
        .hasMessageContaining("is not woven");
    assertThat(run(bundle)).isEqualTo("5\n");
  }

  @Test
  void classThatWasLoadedUnwovenNeverRuns() throws Exception {
    Bundle bundle =
        install(new Sketch().build("say(1);").compile(), "Import-Package: org.weftsim.model\n");
    bundle.loadClass("M");
    assertThat(run(bundle)).isEqualTo("1\n");
  }

  @Test
  void missingImportIsNamed() throws Exception {
    Bundle bundle = install(COUNTER, "Weft-Model: M\nImport-Package: com.example.absent\n");
    assertThatThrownBy(() -> run(bundle))
        .isInstanceOf(RunFailure.class)
        .hasMessageContaining("com.example.absent");
  }

  private String run(Bundle bundle) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    new PlainEngine()
        .start(loader.open(bundle).load(StateLocation.HEAP), COUNTER.trial().settings(out, out))
        .await();
    return out.toString(UTF_8);
  }

  private Bundle install(CompiledModel model, String headers) throws IOException, BundleException {
    String manifest =
        "Manifest-Version: 1.0\nBundle-ManifestVersion: 2\nBundle-SymbolicName: model\n" + headers;
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JarOutputStream jar =
        new JarOutputStream(
            bytes, new Manifest(new ByteArrayInputStream(manifest.getBytes(UTF_8))))) {
      for (Map.Entry<String, byte[]> file : model.classes().entrySet()) {
        jar.putNextEntry(new JarEntry(file.getKey() + ".class"));
        jar.write(file.getValue());
      }
    }
    return framework
        .getBundleContext()
        .installBundle("model", new ByteArrayInputStream(bytes.toByteArray()));
  }
}
