package org.weftsim.command.run;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Dictionary;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.cm.ConfigurationListener;
import org.weftsim.command.input.Mistakes;
import org.weftsim.run.DiskFailures;
import org.weftsim.run.Role;
import org.weftsim.run.RunFailure;
import org.weftsim.run.Spelling;

/** One run's {@code --tune} values in Configuration Admin. Closing puts back what was there. */
final class Tuning implements AutoCloseable {
  private static final String ANY_BUNDLE = "?";
  private static final long PATIENCE_SECONDS = 30;

  private record Change(Configuration configuration, @Nullable Dictionary<String, Object> before) {}

  private final BundleContext context;
  private final ConfigurationAdmin admin;
  private final List<Change> changes = new ArrayList<>();

  Tuning(BundleContext context, ConfigurationAdmin admin) {
    this.context = context;
    this.admin = admin;
  }

  /** Sets the values, and returns once the plugins have them. */
  void apply(Map<String, String> values) {
    try {
      update(values);
    } catch (IOException e) {
      throw DiskFailures.inTempFolder(e);
    } catch (InterruptedException e) {
      throw new RunFailure(RunFailure.Kind.INTERRUPTED, "interrupted", e);
    }
  }

  /** Returns the values that are in force, whoever has set them. */
  Map<String, String> current() {
    Map<String, String> values = new TreeMap<>();
    for (Role role : Role.values()) {
      for (InstalledPlugin plugin : InstalledPlugin.of(role, context)) {
        for (InstalledPlugin.Setting setting : plugin.settings()) {
          valueOf(plugin.pid(), setting.name())
              .ifPresent(value -> values.put(setting.name(), value));
        }
      }
    }
    return values;
  }

  private Optional<String> valueOf(String pid, String name) {
    try {
      return Optional.ofNullable(admin.getConfiguration(pid, ANY_BUNDLE).getProperties())
          .map(all -> all.get(name))
          .map(Object::toString);
    } catch (IOException e) {
      throw DiskFailures.inTempFolder(e);
    }
  }

  private void update(Map<String, String> values) throws IOException, InterruptedException {
    for (Map.Entry<String, Map<String, Object>> plugin : byPid(values).entrySet()) {
      Configuration configuration = admin.getConfiguration(plugin.getKey(), ANY_BUNDLE);
      Dictionary<String, Object> before = configuration.getProperties();
      Map<String, Object> after = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
      if (before != null) {
        after.putAll(FrameworkUtil.asMap(before));
      }
      after.putAll(plugin.getValue());
      changes.add(new Change(configuration, before));
      configuration.update(FrameworkUtil.asDictionary(after));
    }
    awaitDelivery();
  }

  @Override
  public void close() {
    try {
      for (Change change : changes) {
        if (change.before() == null) {
          change.configuration().delete();
        } else {
          change.configuration().update(change.before());
        }
      }
      awaitDelivery();
    } catch (IOException e) {
      throw DiskFailures.inTempFolder(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private Map<String, Map<String, Object>> byPid(Map<String, String> values) {
    Map<String, String> unclaimed = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    unclaimed.putAll(values);
    List<String> known = new ArrayList<>();
    Map<String, Map<String, Object>> byPid = new TreeMap<>();
    for (Role role : Role.values()) {
      for (InstalledPlugin plugin : InstalledPlugin.of(role, context)) {
        for (InstalledPlugin.Setting setting : plugin.settings()) {
          known.add(setting.name());
          String value = unclaimed.get(setting.name());
          if (value != null) {
            byPid.computeIfAbsent(plugin.pid(), _ -> new HashMap<>()).put(setting.name(), value);
          }
        }
      }
    }
    known.forEach(unclaimed::remove);
    if (!unclaimed.isEmpty()) {
      String name = unclaimed.keySet().iterator().next();
      throw Mistakes.usage(
          Spelling.unknown("plugin setting", name, known) + "\nSee 'weft plugins'.");
    }
    return byPid;
  }

  /**
   * Felix delivers configuration events in order on one thread, and SCR reconfigures and rebinds
   * components on that thread. So all of that is over when a later event arrives.
   */
  private void awaitDelivery() throws IOException, InterruptedException {
    if (changes.isEmpty()) {
      return;
    }
    Configuration fence = admin.createFactoryConfiguration(Tuning.class.getName(), ANY_BUNDLE);
    String pid = fence.getPid();
    Semaphore arrived = new Semaphore(0);
    ConfigurationListener listener = event -> arrived.release(pid.equals(event.getPid()) ? 1 : 0);
    ServiceRegistration<?> listening =
        context.registerService(ConfigurationListener.class, listener, null);
    try {
      fence.update(FrameworkUtil.asDictionary(Map.of()));
      if (!arrived.tryAcquire(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
        List<String> pids =
            changes.stream().map(change -> change.configuration().getPid()).toList();
        changes.clear();
        throw new RunFailure(
            RunFailure.Kind.RESOURCE, "a plugin of " + pids + " hangs on its new settings");
      }
    } finally {
      listening.unregister();
      fence.delete();
    }
  }
}
