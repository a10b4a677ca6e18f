package org.weftsim.run;

/** Names a model's classes and LPs for a reader. */
public final class ClassLabels {
  private ClassLabels() {}

  /** Returns a binary name as the source has it. An anonymous class keeps its outer one's. */
  public static String of(String binaryName) {
    return binaryName
        .substring(binaryName.lastIndexOf('.') + 1)
        .replaceFirst("^.*\\$\\d*(?=\\D)", "");
  }

  /** Returns an LP's class and id, as in {@code Till 3}. */
  public static String ofLp(String binaryName, int id) {
    return of(binaryName) + " " + id;
  }
}
