package org.weftsim.kernel.plugin;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Where a thread is in a plugin's code, read from its stack. So it costs the calls nothing.
 *
 * @param plugin such as "the gvt plugin 'async'"
 * @param call the method that the kernel has called
 * @param place the plugin's innermost frame
 * @param inKernel whether the plugin has called back into the kernel
 */
public record PluginFrame(String plugin, String call, StackTraceElement place, boolean inKernel) {
  /** Finds the innermost of some plugins on a stack. A plugin's code is its service's package. */
  public static Optional<PluginFrame> on(StackTraceElement[] stack, Collection<Provider> plugins) {
    boolean inKernel = false;
    for (int depth = 0; depth < stack.length; depth++) {
      List<Provider> owners = ownersOf(stack[depth], plugins);
      if (!owners.isEmpty()) {
        return Optional.of(
            new PluginFrame(names(owners), callAround(stack, depth), stack[depth], inKernel));
      }
      inKernel |= PluginFaults.isKernel(stack[depth]);
    }
    return Optional.empty();
  }

  /** Returns whether both are in the same call to the same plugin. */
  public boolean isSameCall(PluginFrame other) {
    return plugin.equals(other.plugin) && call.equals(other.call);
  }

  private static List<Provider> ownersOf(StackTraceElement frame, Collection<Provider> plugins) {
    String home = packageOf(frame.getClassName());
    return plugins.stream()
        .filter(each -> each.service().getClass().getPackageName().equals(home))
        .toList();
  }

  private static String packageOf(String className) {
    return className.substring(0, Math.max(0, className.lastIndexOf('.')));
  }

  private static String names(List<Provider> owners) {
    return owners.stream()
        .map(each -> "the %s plugin '%s'".formatted(each.role().word(), each.name()))
        .sorted()
        .collect(Collectors.joining(" or "));
  }

  private static String callAround(StackTraceElement[] stack, int inner) {
    int depth = inner;
    while (depth + 1 < stack.length && !PluginFaults.isKernel(stack[depth + 1])) {
      depth++;
    }
    String method = stack[depth].getMethodName();
    return method.startsWith("lambda$") ? "a lambda" : method;
  }
}
