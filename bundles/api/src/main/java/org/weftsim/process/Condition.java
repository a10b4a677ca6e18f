package org.weftsim.process;

import java.util.function.BooleanSupplier;

/** The wait of {@code waitUntil}. It keeps its place until the task really goes on. */
final class Condition extends Wait {
  private final BooleanSupplier test;

  Condition(BooleanSupplier test) {
    this.test = test;
  }

  boolean holds() {
    return test.getAsBoolean();
  }

  @Override
  void begin() {
    runner().table().conditions().add(this);
  }

  @Override
  void leave() {
    runner().table().conditions().remove(this);
  }

  @Override
  boolean giveBack() {
    leave();
    return true;
  }

  @Override
  boolean confirm() {
    boolean still = holds();
    if (still) {
      leave();
    }
    return still;
  }

  @Override
  String what() {
    return "a condition";
  }
}
