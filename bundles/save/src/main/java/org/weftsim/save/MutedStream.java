package org.weftsim.save;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.function.BooleanSupplier;

/** Drops what is written while it is shut. */
final class MutedStream extends FilterOutputStream {
  private final BooleanSupplier isOpen;

  MutedStream(OutputStream out, BooleanSupplier isOpen) {
    super(out);
    this.isOpen = isOpen;
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    if (isOpen.getAsBoolean()) {
      out.write(bytes, offset, length);
    }
  }
}
