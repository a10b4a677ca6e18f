package com.example.shop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.weftsim.harness.RunResult;
import org.weftsim.harness.Scenario;
import org.weftsim.model.Lp;
import org.weftsim.model.Model;
import org.weftsim.model.ResultTable;
import org.weftsim.model.Results;

class TableScenarioTest {
  public static class Till implements Model {
    static final ResultTable SALES = new ResultTable("sales", "time", "item", "count", "note");

    static class Clerk extends Lp<String> {
      @Override
      protected void start() {
        after(1.5, "=tea, \"green\"");
      }

      @Override
      protected void on(String item) {
        SALES.add(now(), item, 2, null);
      }
    }

    @Override
    public void build() {
      var _ = new Clerk();
    }

    @Override
    public void report(Results results) {
      results.put("name", results.runName());
    }
  }

  @Test
  void aTestReadsTheRowsAsTheyWereAdded() {
    for (Scenario scenario : List.of(Scenario.of(Till.class), Scenario.of(Till.class).workers(2))) {
      RunResult result = scenario.seed(4).run();

      assertThat(result.rows("sales")).hasSize(1);
      assertThat(result.rows("sales").getFirst().values())
          .containsExactly(1.5, "=tea, \"green\"", 2L, null);
      assertThat(result.text("name")).isEqualTo("seed=4");
      assertThatThrownBy(() -> result.rows("sale")).hasMessageContaining("did you mean 'sales'");
    }
  }
}
