package org.weftsim.shell;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.weftsim.command.run.Screen;

/** Where commands come from. */
interface Input extends Closeable {
  /** Returns the next whole command, which may span lines, or null at the end. */
  @Nullable String next() throws IOException;

  /** Returns whether nobody is there to see a failure or to wait for a run. */
  boolean isScript();

  /** Returns where to write without disturbing the input. */
  Screen screen();

  /** Learns whom to ask for completions, and whom to tell of Ctrl-C. */
  default void attach(Interpreter interpreter) {}

  @Override
  default void close() throws IOException {}
}
