package org.weftsim.command.run;

import java.util.Optional;
import org.weftsim.command.input.Mistakes;
import org.weftsim.run.MathBits;
import org.weftsim.save.SaveFile;

/** The command's side of {@code --portable}, which the launcher turns into flags for the JVM. */
final class Portability {
  static final String OPTION = "--portable";

  static final String HELP =
      "Have Math give StrictMath's bits, so that results are the same on every processor.";

  private Portability() {}

  /** Fails unless the option has had its effect. */
  static void require() {
    if (!MathBits.arePortable()) {
      throw Mistakes.usage(
          "--portable takes effect as the JVM starts, and this one's Math is not portable; give"
              + " the option to weft itself, as in 'weft shell --portable', and leave flags for"
              + " intrinsics out of WEFT_JAVA_OPTS");
    }
  }

  /** Returns what a command needs at its end to compute as this process does. */
  static String suffix() {
    return MathBits.arePortable() ? " " + OPTION : "";
  }

  /** Returns the warning for a save that was made with another {@code Math}. */
  static Optional<String> warning(SaveFile save) {
    return save.math()
        .filter(saved -> !saved.equals(MathBits.name()))
        .map(
            saved ->
                "weft: warning: the saved run's Math was %s, and this one's is %s, so the results may differ from an unbroken run's; %s"
                    .formatted(saved, MathBits.name(), fix(saved)));
  }

  private static String fix(String saved) {
    if (saved.equals(MathBits.PORTABLE)) {
      return "add --portable";
    }
    return MathBits.arePortable()
        ? "resume it without --portable, on the kind of processor that saved it"
        : "resume it on the kind of processor that saved it, or start anew with --portable";
  }
}
