package org.weftsim.weaver.params;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.weftsim.run.ParameterText;
import org.weftsim.run.Program;
import org.weftsim.run.RunFailure;
import org.weftsim.run.Spelling;
import org.weftsim.weaver.code.Rethrow;

/** The parameters of a model whose classes are initialized. */
public final class Parameters {
  private static final int LONGEST_SHOWN = 100;

  private final Map<String, ParamField> fields = new LinkedHashMap<>();
  private final ClassLoader loader;

  /** Names each by its field, or as {@code Class.field} where two fields share a name. */
  public Parameters(List<ParamField> all, ClassLoader loader) {
    this.loader = loader;
    for (ParamField field : all) {
      boolean shared = all.stream().filter(other -> other.name().equals(field.name())).count() > 1;
      String owner = field.owner().replace('/', '.').replace('$', '.');
      String name =
          shared ? owner.substring(owner.lastIndexOf('.') + 1) + "." + field.name() : field.name();
      fields.put(fields.containsKey(name) ? owner + "." + field.name() : name, field);
    }
  }

  /** Returns them with their present values. */
  public List<Program.Parameter> describe() {
    List<Program.Parameter> described = new ArrayList<>();
    fields.forEach(
        (name, field) -> {
          String text = ParameterText.of(call(field, field.getter()));
          described.add(
              new Program.Parameter(name, field.declared().name(loader), text, field.help()));
        });
    return List.copyOf(described);
  }

  /**
   * Sets them from what the user typed. Of two spellings of one name, the later wins.
   *
   * @throws RunFailure for a name that is unknown or a value that does not fit
   */
  public void set(Map<String, String> settings) {
    settings.forEach(
        (typed, value) -> {
          String name = Spelling.parameter(typed, fields.keySet());
          ParamField field = Objects.requireNonNull(fields.get(name));
          Object parsed;
          try {
            parsed = field.declared().parse(value, loader);
          } catch (IllegalArgumentException e) {
            throw new RunFailure(
                RunFailure.Kind.USAGE,
                "parameter '" + name + "' cannot be '" + brief(value) + "': " + e.getMessage(),
                e);
          }
          call(field, field.setter(), parsed);
        });
  }

  /** Does the same, and returns by name those whose value is now another. */
  public Map<String, ParamField> change(Map<String, String> settings) {
    Map<String, ParamField> named = new LinkedHashMap<>();
    Map<String, @Nullable Object> before = new HashMap<>();
    for (String typed : settings.keySet()) {
      String name = Spelling.parameter(typed, fields.keySet());
      ParamField field = Objects.requireNonNull(fields.get(name));
      named.put(name, field);
      before.put(name, call(field, field.getter()));
    }
    set(settings);
    named
        .entrySet()
        .removeIf(
            each ->
                Objects.equals(
                    before.get(each.getKey()), call(each.getValue(), each.getValue().getter())));
    return named;
  }

  private static String brief(String value) {
    return value.length() <= LONGEST_SHOWN ? value : value.substring(0, LONGEST_SHOWN) + "...";
  }

  private @Nullable Object call(ParamField field, String accessor, Object... arguments) {
    Class<?>[] types = new Class<?>[arguments.length];
    Arrays.fill(types, Object.class);
    try {
      Method method =
          loader.loadClass(field.owner().replace('/', '.')).getDeclaredMethod(accessor, types);
      method.setAccessible(true);
      return method.invoke(null, arguments);
    } catch (InvocationTargetException e) {
      throw Rethrow.unchecked(Objects.requireNonNull(e.getCause()));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the weaver adds " + accessor, e);
    }
  }
}
