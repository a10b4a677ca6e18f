package org.weftsim.itests.api;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Which parts of Weft a release promises to keep. */
final class Promise {
  static final List<String> PACKAGES =
      List.of("org.weftsim.model", "org.weftsim.spi", "org.weftsim.tck", "org.weftsim.harness");

  /** Internal, but a save holds its own copy of {@code NativeLp}, which links against them. */
  static final List<String> LINKED_BY_SAVES =
      List.of(
          "org.weftsim.engine.NativeCall",
          "org.weftsim.engine.NativeCalls",
          "org.weftsim.engine.NativeState");

  /** Interfaces that only Weft implements, though they have no {@code @ProviderType}. */
  static final Set<String> PROVIDED = Set.of("org.weftsim.engine.NativeCalls");

  /**
   * Models extend these and choose their own names. A new member of any signature could clash with
   * one of theirs, or hide one of the class around them.
   */
  static final Set<String> CLOSED =
      Set.of("org.weftsim.model.Lp", "org.weftsim.model.NativeLp", "org.weftsim.model.Model");

  /** Matches a top-level type of Weft's. The group is its package. */
  private static final Pattern WEFT_TYPE =
      Pattern.compile("(org\\.weftsim(?:\\.[a-z]\\w*)*)\\.[A-Z]\\w*");

  private Promise() {}

  /** Returns whether a name or a signature mentions a type of Weft's that may change. */
  static boolean namesInternalType(String text) {
    return WEFT_TYPE
        .matcher(text)
        .results()
        .anyMatch(
            type -> !(PACKAGES.contains(type.group(1)) || LINKED_BY_SAVES.contains(type.group())));
  }
}
