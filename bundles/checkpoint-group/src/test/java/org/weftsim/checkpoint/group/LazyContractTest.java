package org.weftsim.checkpoint.group;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.weftsim.spi.GroupLogging;
import org.weftsim.spi.GroupLogs;
import org.weftsim.spi.Members;
import org.weftsim.tck.GroupLoggingContract;

class LazyContractTest extends GroupLoggingContract {
  @Override
  protected GroupLogging plugin() {
    return new LazyGroupLogging();
  }

  @Test
  void aLogCostsOnlyTheMembersThatChange() {
    List<Object> taken = new ArrayList<>();
    InvocationHandler sevenMembers =
        (_, method, arguments) -> {
          if (method.getName().equals("count")) {
            return 7;
          }
          taken.add(arguments[0]);
          return (long) taken.size();
        };
    GroupLogs logs =
        plugin()
            .open(
                (Members)
                    Proxy.newProxyInstance(
                        Members.class.getClassLoader(),
                        new Class<?>[] {Members.class},
                        sevenMembers));

    logs.take(2);
    List.of(2, 5, 5, 2).forEach(logs::beforeChange);

    assertThat(taken).containsExactly(2, 5);
  }
}
