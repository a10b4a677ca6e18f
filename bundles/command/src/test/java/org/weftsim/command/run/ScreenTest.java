package org.weftsim.command.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import org.junit.jupiter.api.Test;

class ScreenTest {
  private final ByteArrayOutputStream shown = new ByteArrayOutputStream();
  private final PrintStream stream = new PrintStream(shown, false, UTF_8);

  @Test
  void theStatusIsErasedBeforeOutput() {
    Screen screen = new Screen(stream, stream, true);

    screen.status("half way");
    screen.print("result");

    assertThat(shown.toString(UTF_8)).contains("half way").endsWith("\r\033[Kresult\n");
  }

  @Test
  void theStatusNeverOverwritesAnUnfinishedLine() throws IOException {
    Screen screen = new Screen(stream, stream, true);

    screen.out().write('.');
    screen.status("half way");
    screen.print("result");

    assertThat(shown.toString(UTF_8)).isEqualTo(".\nresult\n");
  }

  @Test
  void onlyATerminalGetsAStatus() {
    new Screen(stream, stream, false).status("half way");

    assertThat(shown.size()).isZero();
  }
}
