package org.weftsim.jit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import org.junit.jupiter.api.Test;

class JitOptionsTest {
  @DontOptimize
  static final class Annotated {
    @DontInline
    void rare() {}

    @AlwaysInline
    void hot() {}

    void ordinary() {}
  }

  @Test
  void eachAnnotationBecomesOneFlag() throws IOException {
    try (InputStream in = getClass().getResourceAsStream("JitOptionsTest$Annotated.class")) {
      String name = Annotated.class.getName();
      assertThat(JitOptions.flagsOf(in.readAllBytes()))
          .containsExactly(
              "-XX:CompileCommand=MaxNodeLimit," + name + "::*,1",
              "-XX:CompileCommand=dontinline," + name + "::rare",
              "-XX:CompileCommand=inline," + name + "::hot");
    }
  }
}
