package org.weftsim.weaver.calls;

import java.lang.invoke.MethodType;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Lets the copy of an interface's default method tell whether an object would run the original. */
public final class Defaults {
  private static final ClassValue<Map<String, Boolean>> ANSWERS =
      new ClassValue<>() {
        @Override
        protected Map<String, Boolean> computeValue(Class<?> type) {
          return new ConcurrentHashMap<>();
        }
      };

  private Defaults() {}

  /** Takes the method as in {@code java/util/List.reversed()Ljava/util/List;}. */
  public static boolean inherits(Object receiver, String method) {
    Map<String, Boolean> answers = ANSWERS.get(receiver.getClass());
    Boolean answer = answers.get(method);
    if (answer == null) {
      answer = resolves(receiver.getClass(), method);
      answers.put(method, answer);
    }
    return answer;
  }

  private static boolean resolves(Class<?> type, String method) {
    int dot = method.indexOf('.');
    int open = method.indexOf('(');
    Class<?>[] parameters =
        MethodType.fromMethodDescriptorString(method.substring(open), null).parameterArray();
    try {
      Class<?> declaring =
          type.getMethod(method.substring(dot + 1, open), parameters).getDeclaringClass();
      return declaring.getName().replace('.', '/').equals(method.substring(0, dot));
    } catch (NoSuchMethodException e) {
      throw new LinkageError(type.getName() + " has " + method, e);
    }
  }
}
