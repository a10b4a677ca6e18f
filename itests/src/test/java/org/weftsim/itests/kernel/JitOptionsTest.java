package org.weftsim.itests.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class JitOptionsTest {
  /** The JVM passes over a name that matches nothing, so a renaming would go unnoticed. */
  @Test
  void everyMethodThatTheOptionsNameExists() throws IOException, ClassNotFoundException {
    List<String> methods =
        Files.readAllLines(Path.of("../launch/src/dist/conf/jit.options")).stream()
            .filter(line -> line.contains("inline,") && !line.endsWith("*"))
            .map(line -> line.substring(line.indexOf(',') + 1))
            .toList();
    assertThat(methods).isNotEmpty();
    for (String method : methods) {
      String[] parts = method.split("::", 2);
      assertThat(Class.forName(parts[0]).getDeclaredMethods())
          .as(method)
          .extracting(Method::getName)
          .contains(parts[1]);
    }
  }
}
