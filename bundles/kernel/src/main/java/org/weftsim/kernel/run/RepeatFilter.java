package org.weftsim.kernel.run;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/** Keeps a model's output from showing twice, when fresh classes print what the old ones have. */
final class RepeatFilter extends FilterOutputStream {
  private boolean muted;
  private long written;
  private long toSkip;

  RepeatFilter(OutputStream out) {
    super(out);
  }

  /** Says whether to drop all that is written. */
  void mute(boolean now) {
    muted = now;
  }

  /** Drops as much as has passed so far, for a run that begins again. */
  void rewind() {
    toSkip = written;
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    if (!muted) {
      int skipped = (int) Math.min(toSkip, length);
      toSkip -= skipped;
      written += length - skipped;
      out.write(bytes, offset + skipped, length - skipped);
    }
  }
}
