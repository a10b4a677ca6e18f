package org.weftsim.itests.osgi;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.inject.Inject;
import org.junit.After;
import org.junit.Before;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.ops4j.pax.exam.Configuration;
import org.ops4j.pax.exam.Option;
import org.ops4j.pax.exam.junit.PaxExam;
import org.ops4j.pax.exam.spi.reactors.ExamReactorStrategy;
import org.ops4j.pax.exam.spi.reactors.PerMethod;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.wiring.BundleWiring;
import org.osgi.service.cm.ConfigurationAdmin;
import org.weftsim.command.run.ActiveRun;
import org.weftsim.command.run.RunOptions;
import org.weftsim.command.run.Runner;
import org.weftsim.command.run.Screen;
import org.weftsim.command.source.BundledModels;
import org.weftsim.command.source.ModelFinder;
import org.weftsim.exam.WeftExam;
import org.weftsim.run.Outcome;
import org.weftsim.run.RunFailure;
import org.weftsim.run.Steering;
import picocli.CommandLine;

/**
 * Changes real bundles while two workers speculate, and compares the end with the plain engine's.
 */
@RunWith(PaxExam.class)
@ExamReactorStrategy(PerMethod.class)
public class LiveSwapTest {
  private static final long PATIENCE = 120_000;

  /** Something done to the framework. */
  private interface Change {
    void make() throws Exception;
  }

  @Inject BundleContext context;
  @Inject ConfigurationAdmin admin;

  private String model = "pcs";
  private String words = "--set=cells=16 --set=channels=40 --until=20000 ";
  private ActiveRun active;
  private Steering steering;
  private double time;

  @Configuration
  public Option[] distribution() throws IOException {
    return WeftExam.options(Path.of("../launch/target/weft"));
  }

  @Before
  public void loadModel() {
    active = start("--workers=2", true);
    steering = active.run().steering().orElseThrow();
  }

  @After
  public void dropModel() {
    active.run().interrupt();
    active.close();
  }

  @Test(timeout = PATIENCE)
  public void stoppingStartingUpdatingAndUninstallingSwapPlugins() throws Exception {
    assertEquals("barrier", during(() -> bundle("gvt.async").stop()).plugins().get("gvt"));
    assertEquals("async", during(() -> bundle("gvt.async").start()).plugins().get("gvt"));
    assertEquals(
        "full", during(() -> bundle("checkpoint.incremental").stop()).plugins().get("checkpoint"));
    assertEquals("ltf", during(() -> bundle("scheduler.ltf").update()).plugins().get("scheduler"));
    assertEquals("sparse", during(() -> bundle("saving.auto").uninstall()).plugins().get("saving"));

    assertTrue(finishLikePlain().stats().swaps() >= 5);
  }

  @Test(timeout = PATIENCE)
  public void aRunWaitsForARoleThatHasNoPlugin() throws Exception {
    bundle("gvt.mpi").stop();
    bundle("gvt.barrier").stop();

    Steering.Status starved = during(() -> bundle("gvt.async").stop());

    assertEquals(Steering.Activity.WAITING, starved.activity());
    assertEquals(List.of("gvt"), starved.lacking());
    bundle("gvt.barrier").start();
    finishLikePlain();
  }

  @Test(timeout = PATIENCE)
  public void theCrossStateBundlesStopAndStartInARunOfBank() throws Exception {
    dropModel();
    model = "src/test/resources/examples/Bank.java";
    words = "--until=5000 ";
    loadModel();

    for (String spare : List.of("sync.glp", "detect.kmod", "detect.uffd")) {
      bundle(spare).stop();
    }
    for (String name : List.of("detect.barrier", "ecs", "sync.cs")) {
      advance(500);
      assertEquals(
          List.of(name.replaceFirst("\\..*", "")), during(() -> bundle(name).stop()).lacking());
      assertEquals(List.of(), during(() -> bundle(name).start()).lacking());
    }

    assertTrue(finishLikePlain().stats().crossState().rendezvous() > 0);
  }

  @Test(timeout = PATIENCE)
  public void groupsComeAndGoWithTheirBundles() throws Exception {
    dropModel();
    model = "src/test/resources/examples/Bank.java";
    words = "--set=stride=77 --until=200000 --tune=glp.life=200 ";
    loadModel();
    awaitGroups();
    assertEquals("cs", during(() -> bundle("sync.glp").stop()).plugins().get("sync"));
    advance(2000);
    assertEquals(List.of(), steering.groups());
    assertEquals("glp", during(() -> bundle("sync.glp").start()).plugins().get("sync"));
    awaitGroups();
    assertEquals(
        "eager", during(() -> bundle("checkpoint.group").stop()).plugins().get("grouplog"));
    awaitGroups();
    assertEquals(
        "lazy", during(() -> bundle("checkpoint.group").start()).plugins().get("grouplog"));

    assertTrue(finishLikePlain().stats().sharing().groups() > 1);
  }

  @Test(timeout = PATIENCE)
  public void stoppingTheMemoryBundleEndsTheRunUntilItIsBack() throws Exception {
    advance(50);

    bundle("memory").stop();

    RunFailure lost = assertThrows(RunFailure.class, active.run()::await);
    assertEquals("the memory bundle was stopped during the run", lost.getMessage());
    active.close();
    RunFailure refused = assertThrows(RunFailure.class, this::loadModel);
    assertTrue(refused.getMessage(), refused.getMessage().contains("the memory bundle is stopped"));
    bundle("memory").start();
    loadModel();
    finishLikePlain();
  }

  @Test(timeout = PATIENCE)
  public void configurationAdminSwapsInADeployedPlugin() throws Exception {
    Bundle undo =
        context.installBundle(
            Path.of("../examples/undo-log/target/undo-log.jar").toRealPath().toUri().toString());
    during(undo::start);

    during(
        () ->
            admin
                .getConfiguration("org.weftsim.kernel", "?")
                .update(FrameworkUtil.asDictionary(Map.of("checkpoint", "undo"))));
    while (!steering.status().plugins().get("checkpoint").equals("undo")) {
      Thread.onSpinWait();
    }
    long logs = steering.status().stats().checkpoints();

    assertTrue(advance(5000).stats().checkpoints() > logs);
    assertEquals("auto", during(undo::uninstall).plugins().get("checkpoint"));
    finishLikePlain();
  }

  @Test(timeout = PATIENCE)
  public void twoHundredSwapsLeakNeitherMemoryNorClassLoaders() throws Exception {
    List<WeakReference<ClassLoader>> replaced = new ArrayList<>();
    // Logs left behind by each swap would soon exceed this.
    dropModel();
    words += "--memory=4M ";
    loadModel();
    Steering.Status late = swapFortyTimes(replaced);
    long earlyHeap = heapInUse();

    for (int i = 0; i < 4; i++) {
      late = swapFortyTimes(replaced);
    }

    assertTrue(late.stats().swaps() >= 200);
    long grown = heapInUse() - earlyHeap;
    assertTrue("the heap grew by " + grown, grown < 4 << 20);
    assertEquals(0, replaced.stream().filter(loader -> !loader.refersTo(null)).count());
    finishLikePlain();
  }

  /**
   * Brings each of eight plugins in, and updates its bundle while it is in use, a few times over.
   */
  private Steering.Status swapFortyTimes(List<WeakReference<ClassLoader>> replaced)
      throws Exception {
    long enough = steering.status().stats().swaps() + 40;
    Steering.Status status;
    do {
      for (String name :
          List.of(
              "checkpoint.full",
              "saving.sparse",
              "gvt.async",
              "scheduler.ltf",
              "checkpoint.incremental",
              "saving.forced",
              "gvt.barrier",
              "checkpoint.auto")) {
        int dot = name.indexOf('.');
        during(() -> steering.choose(name.substring(0, dot), name.substring(dot + 1)));
        replaced.add(new WeakReference<>(bundle(name).adapt(BundleWiring.class).getClassLoader()));
        during(() -> bundle(name).update());
      }
      status = steering.status();
    } while (status.stats().swaps() < enough);
    return status;
  }

  private void awaitGroups() throws InterruptedException {
    while (steering.groups().isEmpty()) {
      advance(2000);
    }
  }

  /** Makes a change while the run goes a little further, and returns the status after both. */
  private Steering.Status during(Change change) throws Exception {
    time += 50;
    steering.runTo(time);
    change.make();
    return steering.awaitHalt();
  }

  private Steering.Status advance(double span) throws InterruptedException {
    time += span;
    steering.runTo(time);
    return steering.awaitHalt();
  }

  private Outcome finishLikePlain() throws InterruptedException {
    steering.runTo(Double.POSITIVE_INFINITY);
    Outcome outcome = active.run().await();
    active.close();
    try (ActiveRun plain = start("--plain", false)) {
      Outcome expected = plain.run().await();
      assertEquals(expected.digest(), outcome.digest());
      assertEquals(expected.results(), outcome.results());
    }
    return outcome;
  }

  private ActiveRun start(String engine, boolean paused) {
    Path home = Path.of(context.getProperty("weft.home"));
    ModelFinder models =
        new ModelFinder(
            new BundledModels(home.resolve("models")), Path.of("../bundles/api/target/classes"));
    PrintStream nowhere = new PrintStream(OutputStream.nullOutputStream());
    RunOptions options = CommandLine.populateCommand(new RunOptions(), (words + engine).split(" "));
    return new Runner(context, admin, models)
        .start(model, options, new Screen(nowhere, nowhere, false), paused);
  }

  private Bundle bundle(String name) {
    return Stream.of(context.getBundles())
        .filter(bundle -> ("org.weftsim." + name).equals(bundle.getSymbolicName()))
        .findFirst()
        .orElseThrow();
  }

  private static long heapInUse() {
    System.gc();
    System.gc();
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
