package org.weftsim.ecs;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.Proxy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftsim.spi.Ecs;
import org.weftsim.spi.EcsAgent;
import org.weftsim.spi.EcsWorker;
import org.weftsim.spi.Key;
import org.weftsim.tck.EcsContract;

/** The suite fails the protocol for each call that is left out of it. */
class EcsFlawsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "acknowledge",
        "restart",
        "unblock",
        "setBlocked",
        "adopt",
        "resume",
        "endVisit",
        "requeue",
        "undo",
        "retry"
      })
  void theSuiteNoticesACallThatIsNeverMade(String call) {
    assertFails(worker -> new Agent(replacing(EcsWorker.class, worker, call, null)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"admit", "admitUndo"})
  void theSuiteNoticesThatALentUnitIsNotProtected(String call) {
    assertFails(worker -> replacing(EcsAgent.class, new Agent(worker), call, true));
  }

  @Test
  void theSuiteNoticesThatGvtIsNotHeldBack() {
    assertFails(worker -> replacing(EcsAgent.class, new Agent(worker), "least", Key.LAST));
  }

  @Test
  void theSuiteNoticesThatAnEventWaitsForItsOwnVisit() {
    assertFails(worker -> new Agent(replacing(EcsWorker.class, worker, "areSiblings", false)));
  }

  private static void assertFails(Ecs plugin) {
    EcsContract contract =
        new EcsContract() {
          @Override
          protected Ecs plugin() {
            return plugin;
          }
        };
    assertThatThrownBy(contract::aGroupIsLentAsOne)
        .isInstanceOf(AssertionError.class)
        .hasMessageStartingWith("seed ");
  }

  private static <T> T replacing(Class<T> type, T target, String call, Object answer) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (_, method, arguments) ->
                method.getName().equals(call) ? answer : method.invoke(target, arguments)));
  }
}
