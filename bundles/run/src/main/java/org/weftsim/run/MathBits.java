package org.weftsim.run;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import org.weftsim.engine.Hashes;

/**
 * Tells which bits this JVM's {@link Math} gives. The JDK's source has each of these functions call
 * {@link StrictMath}, but the JVM replaces them with routines for its processor unless flags forbid
 * that.
 */
public final class MathBits {
  /** The flags that make {@code Math} portable. The launcher has them in conf/portable.options. */
  public static final String FLAGS =
      "-XX:+UnlockDiagnosticVMOptions"
          + " -XX:DisableIntrinsic=_dsin,_dcos,_dtan,_datan2,_dtanh,_dcbrt,_dexp,_dlog,_dlog10,_dpow";

  /** The {@link #name} of a portable {@code Math}. */
  public static final String PORTABLE = "that of StrictMath";

  /** A processor's own routine differs from {@code StrictMath} on one argument in some dozens. */
  private static final int SAMPLES = 1024;

  private static final String NAME = matchesStrictMath() ? PORTABLE : processorsOwn();

  private enum Function {
    LOG,
    EXP,
    POW,
    LOG10,
    SIN,
    COS,
    TAN,
    ATAN2,
    TANH,
    CBRT;

    double apply(double x, boolean strict) {
      return switch (this) {
        case LOG -> strict ? StrictMath.log(x) : Math.log(x);
        case EXP -> strict ? StrictMath.exp(x) : Math.exp(x);
        case POW -> strict ? StrictMath.pow(x, x) : Math.pow(x, x);
        case LOG10 -> strict ? StrictMath.log10(x) : Math.log10(x);
        case SIN -> strict ? StrictMath.sin(x) : Math.sin(x);
        case COS -> strict ? StrictMath.cos(x) : Math.cos(x);
        case TAN -> strict ? StrictMath.tan(x) : Math.tan(x);
        case ATAN2 -> strict ? StrictMath.atan2(x, 3) : Math.atan2(x, 3);
        case TANH -> strict ? StrictMath.tanh(x) : Math.tanh(x);
        case CBRT -> strict ? StrictMath.cbrt(x) : Math.cbrt(x);
      };
    }
  }

  private MathBits() {}

  /** Returns whether {@code Math} gives the bits of {@code StrictMath}. */
  public static boolean arePortable() {
    return NAME.equals(PORTABLE);
  }

  /** Returns words for this JVM's {@code Math}, which differ where it may. Saves hold them. */
  public static String name() {
    return NAME;
  }

  private static boolean matchesStrictMath() {
    for (Function function : Function.values()) {
      for (int i = 1; i <= SAMPLES; i++) {
        if (function.apply(sample(i), false) != function.apply(sample(i), true)) {
          return false;
        }
      }
    }
    return true;
  }

  /**
   * The maker counts too: the routines for x86 use approximate reciprocals, which are each maker's
   * own, and samples would miss the rare results that those change.
   */
  private static String processorsOwn() {
    long hash = 0;
    for (Function function : Function.values()) {
      for (int i = 1; i <= SAMPLES; i++) {
        hash = Hashes.mix(hash + Double.doubleToLongBits(function.apply(sample(i), false)));
      }
    }
    return "that of %s%s (%s)"
        .formatted(System.getProperty("os.arch"), maker(), HexFormat.of().toHexDigits((int) hash));
  }

  /** Returns a number between 0 and 4 that uses all its bits. */
  private static double sample(int index) {
    return (Hashes.mix(index) >>> 11) * 0x1p-51;
  }

  private static String maker() {
    try (BufferedReader info =
        Files.newBufferedReader(Path.of("/proc/cpuinfo"), StandardCharsets.ISO_8859_1)) {
      for (String line = info.readLine(); line != null; line = info.readLine()) {
        if (line.startsWith("vendor_id")) {
          return " by " + line.substring(line.indexOf(':') + 1).strip();
        }
      }
      return "";
    } catch (IOException hidden) {
      return "";
    }
  }
}
