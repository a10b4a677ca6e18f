package org.weftsim.shell;

import java.util.Collection;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.wiring.FrameworkWiring;
import org.weftsim.command.input.Mistakes;

/**
 * Says which bundles may be stopped or replaced under the shell, and has those that import from a
 * replaced one follow it. Left as they are, they would keep classes that newer bundles do not
 * share.
 */
record Rewiring(BundleContext context, Session session) {
  /** Stopping one of these would take the shell from under its user. */
  private static final List<String> VITAL =
      List.of(
          "org.weftsim.shell",
          "org.weftsim.command",
          "org.apache.felix.gogo.runtime",
          "org.apache.felix.scr",
          "org.apache.felix.configadmin");

  private static final String KERNEL = "org.weftsim.kernel";

  /** Returns a bundle, unless the shell cannot do without it. */
  Bundle stoppable(Bundle bundle) {
    if (isVital(bundle)) {
      throw Mistakes.usage("the shell needs " + bundle.getSymbolicName() + "; 'exit' leaves it");
    }
    return bundle;
  }

  /** Returns a bundle, unless the shell or the run under way would restart along with it. */
  Bundle replaceable(Bundle bundle) {
    stoppable(bundle);
    List<Bundle> users =
        wiring().getDependencyClosure(List.of(bundle)).stream()
            .filter(user -> !user.equals(bundle))
            .toList();
    if (users.stream().anyMatch(Rewiring::isVital)) {
      throw Mistakes.usage(
          "the shell needs the classes of %s; to change that bundle, 'exit' and start again"
              .formatted(bundle.getSymbolicName()));
    }
    if (session.isBusy() && users.stream().anyMatch(Rewiring::isKernel)) {
      throw Mistakes.usage(
          "the run needs the classes of %s; first finish it with 'run', or drop it with 'abort'"
              .formatted(bundle.getSymbolicName()));
    }
    return bundle;
  }

  /** Returns the bundles whose old classes are still in use after an update or removal. */
  Collection<Bundle> stale() {
    return wiring().getRemovalPendingBundles();
  }

  /** Restarts bundles and all that import from them, and waits for that. */
  void refresh(Collection<Bundle> bundles) throws InterruptedException {
    if (!bundles.isEmpty()) {
      CountDownLatch done = new CountDownLatch(1);
      wiring().refreshBundles(bundles, _ -> done.countDown());
      done.await();
    }
  }

  private FrameworkWiring wiring() {
    return context.getBundle(Constants.SYSTEM_BUNDLE_ID).adapt(FrameworkWiring.class);
  }

  private static boolean isVital(Bundle bundle) {
    return bundle.getBundleId() == Constants.SYSTEM_BUNDLE_ID
        || VITAL.stream().anyMatch(name -> name.equals(bundle.getSymbolicName()));
  }

  private static boolean isKernel(Bundle bundle) {
    return KERNEL.equals(bundle.getSymbolicName());
  }
}
