package org.weftsim.itests.state;

import java.util.List;

/** A type that state may hold, as a generated program writes it. */
sealed interface StateType {
  /** Returns the type as it is written in a declaration. */
  String name();

  /** Returns the type as it is written in a type argument. */
  default String boxed() {
    return name();
  }

  /** Returns whether a value can go to another LP and be read there. */
  default boolean isSelfContained() {
    return false;
  }

  /** A type without parts, and the format of an expression that makes one from a long. */
  record Scalar(String name, String boxed, String format) implements StateType {
    @Override
    public boolean isSelfContained() {
      return true;
    }
  }

  record ArrayOf(StateType element) implements StateType {
    @Override
    public String name() {
      return element.name() + "[]";
    }
  }

  /** An immutable {@code List}, or one of the API's or the JDK's lists and deques. */
  record Sequence(String kind, StateType element) implements StateType {
    @Override
    public String name() {
      return kind + "<" + element.boxed() + ">";
    }

    @Override
    public boolean isSelfContained() {
      return kind.equals("List") && element.isSelfContained();
    }
  }

  record MapOf(StateType key, StateType value) implements StateType {
    @Override
    public String name() {
      return "Map<" + key.boxed() + ", " + value.boxed() + ">";
    }
  }

  record Product(String name, List<StateType> components) implements StateType {
    @Override
    public boolean isSelfContained() {
      return components.stream().allMatch(StateType::isSelfContained);
    }
  }

  /** A class or interface that the generator knows by name. */
  record Named(String name) implements StateType {}
}
