package org.weftsim.kernel.exec;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** The two streams that model code prints to. */
record ModelStreams(PrintStream out, PrintStream err) {
  /** Takes what is printed. */
  interface Sink {
    void write(boolean err, byte[] bytes, int offset, int length);
  }

  static ModelStreams into(Sink sink) {
    return new ModelStreams(stream(sink, false), stream(sink, true));
  }

  private static PrintStream stream(Sink sink, boolean err) {
    OutputStream bytes =
        new OutputStream() {
          @Override
          public void write(int value) {
            write(new byte[] {(byte) value}, 0, 1);
          }

          @Override
          public void write(byte[] data, int offset, int length) {
            Objects.checkFromIndexSize(offset, length, data.length);
            sink.write(err, data, offset, length);
          }
        };
    return new PrintStream(bytes, false, StandardCharsets.UTF_8) {
      @Override
      public void close() {
        // Closing could not be undone, and would silence the other LPs of this worker.
      }
    };
  }
}
