package org.weftsim.itests.state;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.weftsim.itests.state.StateType.ArrayOf;
import org.weftsim.itests.state.StateType.MapOf;
import org.weftsim.itests.state.StateType.Named;
import org.weftsim.itests.state.StateType.Product;
import org.weftsim.itests.state.StateType.Scalar;
import org.weftsim.itests.state.StateType.Sequence;

/** Writes expressions of a wanted type, which either make a value or alias one that exists. */
final class RandomExpressions {
  private static final List<String> MAPS =
      List.of("StateMap", "HashMap", "LinkedHashMap", "Hashtable");

  /** An expression that names part of the state or a local. */
  record Place(String text, StateType type, boolean assignable) {}

  private static final int DEPTH = 3;

  private final RandomGenerator random;
  private final List<Place> places = new ArrayList<>();
  private final List<StateType> nodeFields;

  RandomExpressions(RandomGenerator random, List<StateType> nodeFields) {
    this.random = random;
    this.nodeFields = nodeFields;
  }

  /** Makes a variable and the places inside it available to later expressions. */
  void declare(String name, StateType type) {
    add(new Place(name, type, true), DEPTH);
  }

  Place anyPlace() {
    return pick(places);
  }

  String of(StateType type) {
    List<Place> aliases = places.stream().filter(place -> place.type().equals(type)).toList();
    return !aliases.isEmpty() && random.nextBoolean() ? pick(aliases).text() : fresh(type);
  }

  String fresh(StateType type) {
    return switch (type) {
      case Scalar scalar -> "(" + scalar.format().formatted("bits()") + ")";
      case ArrayOf array -> array(array);
      case Sequence(String kind, StateType element) -> sequence(kind, element);
      case MapOf(StateType key, StateType value) ->
          "new %s<%s, %s>()"
              .formatted(MAPS.get(random.nextInt(MAPS.size())), key.boxed(), value.boxed());
      case Product(String name, List<StateType> components) ->
          components.stream().map(this::of).collect(joining(", ", "new " + name + "(", ")"));
      case Named(String name) -> named(name);
    };
  }

  private String array(ArrayOf array) {
    String raw = array.name().replaceAll("<.*>", "");
    String element = of(array.element());
    return "((%s) new %s {%s, %s, %s})"
        .formatted(array.name(), raw, element, element, of(array.element()));
  }

  private String sequence(String kind, StateType element) {
    String list =
        "Collections.<%s>nCopies(roll(%d), %s)"
            .formatted(element.boxed(), random.nextBoolean() ? 4 : 20, of(element));
    return kind.equals("List")
        ? "List.copyOf(" + list + ")"
        : "new %s<%s>(%s)".formatted(kind, element.boxed(), list);
  }

  private String named(String name) {
    return switch (name) {
      case "Node" -> random.nextBoolean() ? "fill(new Node(), n)" : "fill(new SubNode(), n)";
      case "StringBuilder" -> "new StringBuilder().append(bits())";
      case "LongSupplier" -> "counter(bits())";
      case "TimerId" -> "after(roll(3), new Mail(n))";
      default -> places.isEmpty() ? "((Object) null)" : "((Object) " + anyPlace().text() + ")";
    };
  }

  private void add(Place place, int depth) {
    places.add(place);
    if (depth == 0) {
      return;
    }
    String text = place.text();
    switch (place.type()) {
      case ArrayOf(StateType element) ->
          add(new Place(text + "[roll(3)]", element, true), depth - 1);
      case Sequence(String _, StateType element) ->
          add(new Place(text + ".getLast()", element, false), depth - 1);
      case Product(String _, List<StateType> components) -> {
        for (int i = 0; i < components.size(); i++) {
          add(new Place(text + ".c" + i + "()", components.get(i), false), depth - 1);
        }
      }
      case Named(String name) when name.equals("Node") -> {
        for (int i = 0; i < nodeFields.size(); i++) {
          add(new Place(text + ".f" + i, nodeFields.get(i), true), Math.min(1, depth - 1));
        }
      }
      default -> {}
    }
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
