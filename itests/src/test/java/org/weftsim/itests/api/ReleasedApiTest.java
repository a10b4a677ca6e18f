package org.weftsim.itests.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class ReleasedApiTest {
  private static final Path RELEASED = Path.of("src/test/resources/api/released.txt");

  @Test
  void codeWrittenAgainstTheReleaseStillCompilesAndLinks() throws IOException {
    assertThat(Compatibility.breaks(released(), ApiReader.read()))
        .as("changes that break users of %s", RELEASED)
        .isEmpty();
  }

  @Test
  void theListingCoversAllThatIsPromised() throws IOException {
    assertThat(released().facts().keySet())
        .containsAll(Promise.PACKAGES)
        .containsAll(Promise.LINKED_BY_SAVES)
        .containsAll(Promise.CLOSED);
  }

  private static Listing released() throws IOException {
    return Listing.parse(Files.readString(RELEASED));
  }
}
