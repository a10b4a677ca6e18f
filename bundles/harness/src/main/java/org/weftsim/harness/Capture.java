package org.weftsim.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import org.jspecify.annotations.Nullable;

/** Keeps what a model writes to one of its streams, and may pass it on. */
final class Capture extends OutputStream {
  private final ByteArrayOutputStream kept = new ByteArrayOutputStream();
  private final @Nullable PrintStream echo;

  Capture(@Nullable PrintStream echo) {
    this.echo = echo;
  }

  @Override
  public void write(int value) {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    kept.write(bytes, offset, length);
    if (echo != null) {
      echo.write(bytes, offset, length);
      echo.flush();
    }
  }

  String text() {
    return kept.toString(UTF_8);
  }
}
