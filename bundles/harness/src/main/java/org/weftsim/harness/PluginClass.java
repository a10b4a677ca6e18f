package org.weftsim.harness;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.classfile.Annotation;
import java.lang.classfile.AnnotationElement;
import java.lang.classfile.AnnotationValue;
import java.lang.classfile.Attributes;
import java.lang.classfile.ClassFile;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.weftsim.kernel.plugin.Provider;
import org.weftsim.run.Role;
import org.weftsim.spi.Plugin;

/** Reads from a plugin's class file the service properties that a framework would give it. */
final class PluginClass {
  private static final String PLUGIN = "Lorg/weftsim/spi/Plugin;";
  private static final String COMPONENT = "Lorg/osgi/service/component/annotations/Component;";
  private static final String RANKING = "service.ranking:Integer=";

  private PluginClass() {}

  /** Returns a plugin as the kernel takes it, given the settings that it was created with. */
  static Provider describe(Object plugin, Map<String, String> settings) {
    Class<?> type = plugin.getClass();
    Map<String, Object> properties = new HashMap<>(settings);
    for (Annotation annotation : annotationsOf(type)) {
      for (AnnotationElement element : annotation.elements()) {
        List<String> texts = textsOf(element.value());
        if (annotation.className().equalsString(PLUGIN)) {
          properties.put(
              Plugin.PREFIX_ + element.name().stringValue(),
              texts.size() == 1 ? texts.getFirst() : texts.toArray(String[]::new));
        } else if (annotation.className().equalsString(COMPONENT)) {
          texts.stream()
              .filter(text -> text.startsWith(RANKING))
              .forEach(
                  text ->
                      properties.put(
                          "service.ranking", Integer.valueOf(text.substring(RANKING.length()))));
        }
      }
    }
    if (!properties.containsKey(Plugin.PREFIX_ + "name")) {
      throw new IllegalArgumentException(type.getName() + " has no name; give its class a @Plugin");
    }
    return Provider.of(roleOf(type), plugin, properties);
  }

  private static Role roleOf(Class<?> type) {
    for (Role role : Role.values()) {
      try {
        if (Class.forName(role.service()).isAssignableFrom(type)) {
          return role;
        }
      } catch (ClassNotFoundException e) {
        throw new IllegalStateException("weft-spi is not on the class path", e);
      }
    }
    throw new IllegalArgumentException(
        type.getName() + " implements no role's interface, such as Checkpointing");
  }

  private static List<Annotation> annotationsOf(Class<?> type) {
    try (InputStream in =
        type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
      return in == null
          ? List.of()
          : ClassFile.of()
              .parse(in.readAllBytes())
              .findAttribute(Attributes.runtimeInvisibleAnnotations())
              .map(attribute -> attribute.annotations())
              .orElse(List.of());
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read the class " + type.getName(), e);
    }
  }

  private static List<String> textsOf(AnnotationValue value) {
    return switch (value) {
      case AnnotationValue.OfString text -> List.of(text.stringValue());
      case AnnotationValue.OfArray array ->
          array.values().stream().flatMap(each -> textsOf(each).stream()).toList();
      default -> List.of();
    };
  }
}
