package org.weftsim.save;

/** Says what is wrong with a save. Whoever knows the file's name makes a failure of it. */
final class Damage extends RuntimeException {
  private static final long serialVersionUID = 1;

  Damage(String what) {
    super(what);
  }

  static void unless(boolean sound, String what) {
    if (!sound) {
      throw new Damage(what);
    }
  }
}
