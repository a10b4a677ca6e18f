package org.weftsim.spi;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.osgi.service.component.annotations.ComponentPropertyType;

/**
 * Names and describes a plugin, as the service properties {@code weft.name}, {@code weft.help} and
 * {@code weft.settings}. Of a role's plugins, the one with the highest service ranking is the
 * default.
 */
@ComponentPropertyType
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface Plugin {
  /** The prefix of the service properties. */
  String PREFIX_ = "weft.";

  /** Returns the name by which users choose it. */
  String name();

  /** Returns one line that says when to choose it. */
  String help();

  /**
   * Returns its settings, each as {@code NAME=DEFAULT: help}. {@code --tune NAME=VALUE} puts the
   * text VALUE under NAME into the component's configuration.
   */
  String[] settings() default {};
}
