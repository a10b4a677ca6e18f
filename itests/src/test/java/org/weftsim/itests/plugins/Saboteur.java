package org.weftsim.itests.plugins;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.stream.Stream;
import org.weftsim.spi.GvtAgent;
import org.weftsim.spi.Key;
import org.weftsim.spi.WriteObserver;

/**
 * Stands between the kernel and a sound plugin, and spoils one call in either direction, as a bug
 * in the plugin might. It is for runs on one thread.
 */
final class Saboteur {
  private static final long[] EDGES = {
    0,
    1,
    -1,
    8,
    -8,
    Integer.MAX_VALUE,
    Integer.MIN_VALUE,
    1L << 32,
    Long.MAX_VALUE - 7,
    Long.MIN_VALUE
  };

  /** Only the plugin's own code would see what is done to these. */
  private static final Set<String> UNWRAPPED = Set.of("Partition", "Simulation", "Ranges");

  private final String victim;
  private final int turn;
  private final SplittableRandom random;
  private final Map<String, Integer> calls = new TreeMap<>();

  /** The numbers that have crossed, among them blocks that are freed and events that have run. */
  private final List<Long> seen = new ArrayList<>();

  private Runnable afterwards;
  private String deed;

  /** Spoils the call to a method, such as "Agenda.next", that has so many before it. */
  Saboteur(String victim, int turn, SplittableRandom random) {
    this.victim = victim;
    this.turn = turn;
    this.random = random;
  }

  static Saboteur idle() {
    return new Saboteur("", 0, new SplittableRandom(0));
  }

  /** Returns how often each method has been called. */
  Map<String, Integer> calls() {
    return calls;
  }

  /** Returns what it has done, or null. */
  String deed() {
    return deed;
  }

  Object wrap(Object plugin, Class<?> role) {
    return proxy(plugin, role, true);
  }

  private Object proxy(Object target, Class<?> type, boolean isPlugin) {
    Class<?>[] types =
        target instanceof WriteObserver
            ? new Class<?>[] {type, WriteObserver.class}
            : new Class<?>[] {type};
    return Proxy.newProxyInstance(
        Saboteur.class.getClassLoader(),
        types,
        (_, method, given) -> {
          Object[] arguments = given == null ? new Object[0] : given;
          String name = method.getDeclaringClass().getSimpleName() + "." + method.getName();
          boolean due = calls.merge(name, 1, Integer::sum) == turn + 1 && name.equals(victim);
          Stream.of(arguments).forEach(this::remember);
          return isPlugin
              ? callPlugin(target, method, arguments, due)
              : callKernel(target, method, arguments, due);
        });
  }

  private Object callPlugin(Object target, Method method, Object[] arguments, boolean due) {
    if (afterwards != null) {
      Runnable late = afterwards;
      afterwards = null;
      late.run();
    }
    for (int i = 0; i < arguments.length; i++) {
      Class<?> type = method.getParameterTypes()[i];
      if (type.isInterface() && !UNWRAPPED.contains(type.getSimpleName())) {
        arguments[i] = proxy(arguments[i], type, false);
      }
    }
    if (due && method.getReturnType() == void.class) {
      return skipRepeatOrAlter(target, method, arguments);
    }
    Object result = invoke(target, method, arguments);
    remember(result);
    if (due) {
      Object wrong = altered(result);
      deed = "returns " + wrong;
      return wrong;
    }
    if (result instanceof List<?> agents) {
      return agents.stream().map(agent -> proxy(agent, GvtAgent.class, true)).toList();
    }
    Class<?> type = method.getReturnType();
    return type.isInterface() ? proxy(result, type, true) : result;
  }

  private Object callKernel(Object target, Method method, Object[] arguments, boolean due) {
    if (!due) {
      return invoke(target, method, arguments);
    }
    switch (random.nextInt(8)) {
      case 0 -> {
        deed = "calls from another thread";
        try {
          return CompletableFuture.supplyAsync(() -> invoke(target, method, arguments)).join();
        } catch (CompletionException e) {
          throw (RuntimeException) e.getCause();
        }
      }
      case 1 -> {
        deed = "calls again within the next call to the plugin";
        afterwards = () -> invoke(target, method, arguments);
        return invoke(target, method, arguments);
      }
      default -> {
        return skipRepeatOrAlter(target, method, arguments);
      }
    }
  }

  private Object skipRepeatOrAlter(Object target, Method method, Object[] arguments) {
    int choice = random.nextInt(5);
    if (choice == 0 && method.getReturnType() == void.class) {
      deed = "skips the call";
      return null;
    }
    if (choice == 1 || arguments.length == 0) {
      deed = "makes the call twice";
      invoke(target, method, arguments);
    } else {
      int index = random.nextInt(arguments.length);
      arguments[index] = altered(arguments[index]);
      deed = "has argument " + index + " changed to " + arguments[index];
    }
    return invoke(target, method, arguments);
  }

  private Object altered(Object value) {
    return switch (value) {
      case Long number -> altered(number.longValue());
      case Integer number -> (int) altered(number.longValue());
      case Double time -> time + random.nextInt(-20, 20);
      case Boolean answer -> !answer;
      case int[] events -> random.ints(events.length).toArray();
      case Key key when random.nextInt(4) > 0 ->
          new Key(
              random.nextInt(4) == 0 ? Double.NaN : key.time() + random.nextInt(-1, 4),
              altered(key.depth()),
              (int) altered(key.sender()),
              altered(key.count()));
      default -> null;
    };
  }

  private long altered(long number) {
    return switch (random.nextInt(5)) {
      case 0 -> EDGES[random.nextInt(EDGES.length)];
      case 1 -> number + (random.nextBoolean() ? 1 : 8) * random.nextLong(-2, 3);
      case 2 -> number ^ (1L << random.nextInt(Long.SIZE));
      case 3 -> random.nextLong();
      default -> seen.isEmpty() ? 0 : seen.get(Math.max(0, seen.size() - 1 - random.nextInt(64)));
    };
  }

  private void remember(Object value) {
    if (value instanceof Long || value instanceof Integer) {
      seen.add(((Number) value).longValue());
    }
  }

  private static Object invoke(Object target, Method method, Object[] arguments) {
    try {
      return method.invoke(target, arguments);
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) e.getCause();
    } catch (IllegalAccessException e) {
      throw new LinkageError("the interfaces are public", e);
    }
  }
}
