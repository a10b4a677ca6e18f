package org.weftsim.itests.soak;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.weftsim.itests.harness.CompiledModel;
import org.weftsim.itests.state.RandomModels;

/** A model with its parameters. */
record Recipe(String name, CompiledModel model, Map<String, String> parameters) {
  static final int KINDS = 18;

  static final int LITTER = 16;
  static final int COMMONS = 17;

  private static final int RELAY = 10;
  private static final String KITCHEN = "study/Kitchen";
  private static final String LITTER_MODEL = "memory/Litter";
  private static final List<String> SPOILERS =
      List.of("NONE", "SHORT_DELAY", "NO_DELAY", "PEER", "STATIC", "THROW", "STOP", "FINISH");
  private static final List<String> SHAPES = List.of("TIES", "SCALES", "HOT", "PAYLOAD");

  /** Returns the recipe with a number. The kinds take turns, so that a short soak has several. */
  static Recipe numbered(long number, Dice dice) {
    return switch (Math.floorMod(number, KINDS)) {
      case 0, 8 -> meddlers(dice);
      case 1, 9 -> villagers(dice);
      case 2 -> chaos(dice);
      case 3, 11 -> generated("crossing", RandomModels.crossing(number));
      case 4 -> resource(KITCHEN).with("reach", dice.among(0, 2, 20) / 100.0);
      case 5, 12 -> generated("sharing", RandomModels.sharing(number));
      case 6 -> bank(dice);
      case 7 -> resource("save/Menagerie").with("keepers", dice.between(2, 9));
      case RELAY -> relay(dice);
      case 13 -> generated("local", RandomModels.local(number));
      case 14 -> resource("examples/Market").with("traders", dice.between(4, 64));
      case LITTER -> litter(dice);
      case COMMONS -> commons(dice);
      default -> ordinary(dice);
    };
  }

  /**
   * Returns what a run needs beyond a small state. The kitchen keeps and merges every stay. The
   * litter's stocks keep the size of their garbage on ranks, which do not compact.
   */
  long extraBytes(long events, int ranks) {
    return switch (name) {
      case KITCHEN -> 64 * events;
      case LITTER_MODEL -> ranks > 1 ? 4 << 20 : 0;
      default -> 0;
    };
  }

  private static Recipe meddlers(Dice dice) {
    Recipe recipe =
        resource("kernel/Meddlers")
            .with("lps", dice.between(2, 24))
            .with("share", dice.among(5, 20, 60, 100))
            .with("words", dice.among(300, 300, 3000));
    return switch (dice.between(0, 7)) {
      case 0 -> recipe.with("enough", dice.between(20, 150));
      case 1 -> recipe.with("doom", dice.between(10, 70));
      default -> recipe;
    };
  }

  private static Recipe villagers(Dice dice) {
    return resource("kernel/Villagers")
        .with("lps", dice.between(2, 24))
        .with("sharing", dice.among(5, 20, 50, 100) / 100.0)
        .with("references", !dice.oneIn(3));
  }

  private static Recipe chaos(Dice dice) {
    Recipe recipe =
        resource("kernel/Chaos")
            .with("lps", dice.between(1, 32))
            .with("words", dice.among(4, 40, 2000));
    return switch (dice.between(0, 7)) {
      case 0 -> recipe.with("enough", dice.between(20, 150));
      case 1 -> recipe.with("tooMany", dice.between(20, 150));
      case 2 -> recipe.with("quiet", dice.between(10, 70));
      default -> recipe;
    };
  }

  private static Recipe relay(Dice dice) {
    return resource("kernel/Relay")
        .with("lps", dice.between(2, 48))
        .with("tokens", dice.among(1, 4, 8))
        .with("ties", dice.oneIn(3))
        .with("period", dice.among(3, 20, 60))
        .with("spoiler", dice.among(SPOILERS));
  }

  /** Returns whether a number stands for a model that can window. */
  static boolean isRelay(long number) {
    return Math.floorMod(number, KINDS) == RELAY;
  }

  /** Returns a relay that is busy and calm enough for threads to window, and to level its load. */
  static Recipe busyRelay(Dice dice) {
    return relay(dice)
        .with("lps", dice.between(128, 512))
        .with("tokens", 4)
        .with("leisure", 100)
        .with("crowd", dice.among(0, 32, 32))
        .with("period", dice.among(150, 400));
  }

  /** Returns a model whose stocks are private for a while, and make garbage enough to collect. */
  private static Recipe litter(Dice dice) {
    return resource(LITTER_MODEL)
        .with("lps", dice.between(2, 12))
        .with("links", dice.among(50, 1000))
        .with("waste", dice.among(2000, 4000))
        .with("lending", dice.among(5, 20, 60));
  }

  private static Recipe commons(Dice dice) {
    return resource("kernel/Commons")
        .with("lps", dice.among(3, 12, 40, 300))
        .with("words", dice.among(1, 600))
        .with("curiosity", dice.among(0, 0, 5))
        .with("enough", dice.among(1000, 1000, 15));
  }

  private static Recipe bank(Dice dice) {
    return resource("examples/Bank")
        .with("accounts", dice.among(16, 32))
        .with("circle", dice.among(2, 4, 8))
        .with("stride", dice.among(1, 7))
        .with("strangers", dice.among(0, 20, 200));
  }

  private static Recipe ordinary(Dice dice) {
    return switch (dice.between(0, 8)) {
      case 7, 8 -> resource("process/Brewery").with("plants", dice.between(2, 12));
      case 5, 6 ->
          resource("examples/Warehouse")
              .with("depots", dice.between(2, 12))
              .with("articles", dice.between(2, 30));
      case 0 -> resource("examples/Phold").with("lps", dice.between(2, 200));
      case 1 -> resource("examples/Clinic").with("clinics", dice.between(2, 32));
      case 2 -> resource("study/Jackson");
      case 3 ->
          resource("kernel/Hops")
              .with("lps", dice.between(2, 200))
              .with("shape", dice.among(SHAPES));
      default -> resource("kernel/Shift").with("lps", 32).with("spell", 20).with("work", 500);
    };
  }

  private static Recipe resource(String name) {
    return new Recipe(name, CompiledModel.ofResource(name + ".java"), Map.of());
  }

  private static Recipe generated(String kind, CompiledModel model) {
    return new Recipe("a generated model (" + kind + ")", model, Map.of());
  }

  private Recipe with(String parameter, Object value) {
    Map<String, String> all = new TreeMap<>(parameters);
    all.put(parameter, value.toString());
    return new Recipe(name, model, all);
  }
}
