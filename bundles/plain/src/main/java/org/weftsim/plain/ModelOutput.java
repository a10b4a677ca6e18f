package org.weftsim.plain;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.weftsim.run.RunFailure;

/** The model's two streams, behind one buffer so that they keep their order. */
final class ModelOutput {
  private static final int BUFFER_BYTES = 1 << 16;

  final PrintStream out;
  final PrintStream err;

  private final byte[] buffer = new byte[BUFFER_BYTES];
  private int length;
  private OutputStream target;
  private boolean buffered;
  private @Nullable IOException failure;

  ModelOutput(OutputStream outTarget, OutputStream errTarget) {
    target = outTarget;
    out = open(outTarget);
    err = open(errTarget);
  }

  /** Chooses whether text may wait. That of build and report may not, because they can be slow. */
  void buffer(boolean on) {
    flush();
    buffered = on;
  }

  void flush() {
    try {
      if (length > 0 && failure == null) {
        target.write(buffer, 0, length);
        target.flush();
      }
    } catch (IOException e) {
      failure = e;
    }
    length = 0;
  }

  /** Returns why output was lost, if any was. */
  @Nullable RunFailure failure() {
    IOException cause = failure;
    return cause == null
        ? null
        : new RunFailure(
            RunFailure.Kind.RESOURCE,
            "cannot write the model's output: " + cause.getMessage(),
            cause);
  }

  @SuppressWarnings("ReferenceEquality") // Streams have no other equality.
  private void append(OutputStream to, byte[] bytes, int offset, int count) {
    if (to != target) {
      flush();
      target = to;
    }
    for (int done = 0; done < count; ) {
      int part = Math.min(count - done, buffer.length - length);
      System.arraycopy(bytes, offset + done, buffer, length, part);
      length += part;
      done += part;
      if (length == buffer.length || !buffered) {
        flush();
      }
    }
  }

  private PrintStream open(OutputStream to) {
    OutputStream sink =
        new OutputStream() {
          @Override
          public void write(int b) {
            write(new byte[] {(byte) b}, 0, 1);
          }

          @Override
          public void write(byte[] bytes, int offset, int count) {
            Objects.checkFromIndexSize(offset, count, bytes.length);
            append(to, bytes, offset, count);
          }
        };
    return new PrintStream(sink, false, UTF_8) {
      // Closing could not be rolled back, so in no engine does it happen.
      @Override
      public void close() {}
    };
  }
}
