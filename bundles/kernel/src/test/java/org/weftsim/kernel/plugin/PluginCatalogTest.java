package org.weftsim.kernel.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.weftsim.run.Role;
import org.weftsim.spi.Detection;

class PluginCatalogTest {
  private record FakeDetection(Optional<String> obstacle) implements Detection {}

  private final PluginCatalog catalog = new PluginCatalog();
  private final PluginCatalog.Lease lease = catalog.lease("run", () -> {});

  private Provider add(String name, int rank, Optional<String> obstacle) {
    Provider provider = new Provider(Role.DETECT, name, rank, new FakeDetection(obstacle));
    catalog.add(provider);
    return provider;
  }

  @Test
  void onlyAPluginThatWorksHereTakesOver() {
    add("kmod", 6, Optional.of("no module"));
    assertThat(lease.holdBest(Role.DETECT, null, Set.of())).isNull();
    Provider working = add("uffd", 4, Optional.empty());
    assertThat(lease.holdBest(Role.DETECT, null, Set.of())).isEqualTo(working);
    assertThat(lease.holdBest(Role.DETECT, "kmod", Set.of())).isEqualTo(working);
  }

  @Test
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void aRunThatIsLeftBehindKeepsNoPluginFromLeaving() {
    Provider held = add("uffd", 4, Optional.empty());
    lease.holdBest(Role.DETECT, null, Set.of());
    catalog.revoke("another run");
    assertThat(catalog.heldBy("run")).containsExactly(held);
    catalog.revoke("run");
    catalog.remove(Role.DETECT, held.service());
    assertThat(catalog.providers(Role.DETECT)).isEmpty();
  }
}
