package org.weftsim.itests.state;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.weftsim.itests.state.RandomExpressions.Place;
import org.weftsim.itests.state.StateType.ArrayOf;
import org.weftsim.itests.state.StateType.MapOf;
import org.weftsim.itests.state.StateType.Named;
import org.weftsim.itests.state.StateType.Product;
import org.weftsim.itests.state.StateType.Scalar;
import org.weftsim.itests.state.StateType.Sequence;

/** Writes a subject for the rig, with random types of state and random statements over them. */
final class RandomProgram {
  private static final int FIELDS = 10;
  private static final int STATICS = 6;
  private static final int LOCALS = 3;
  private static final int STATEMENTS = 50;
  private static final Named NODE = new Named("Node");
  private static final Named OBJECT = new Named("Object");

  private static final List<Scalar> PRIMITIVES =
      List.of(
          new Scalar("boolean", "Boolean", "(%s & 1) == 0"),
          new Scalar("byte", "Byte", "(byte) %s"),
          new Scalar("char", "Character", "(char) ('a' + (%s & 15))"),
          new Scalar("short", "Short", "(short) %s"),
          new Scalar("int", "Integer", "(int) (%s >> roll(64))"),
          new Scalar("long", "Long", "%s >> roll(64)"),
          new Scalar("float", "Float", "%s / 7f"),
          new Scalar("double", "Double", "%s / 7.0"));

  private static final List<Scalar> NUMBERS = PRIMITIVES.subList(1, PRIMITIVES.size());
  private static final List<Scalar> VALUES =
      List.of(
          new Scalar(
              "String", "String", "(roll(2) == 0 ? \"a\" : \"\\u20ac\").repeat(roll(9)) + %s"),
          new Scalar("Colour", "Colour", "Colour.values()[(int) (%s & 1)]"),
          new Scalar(
              "java.math.BigDecimal",
              "java.math.BigDecimal",
              "java.math.BigDecimal.valueOf(%s, roll(9))"),
          new Scalar(
              "java.time.LocalDate",
              "java.time.LocalDate",
              "java.time.LocalDate.ofEpochDay(%s >> 48)"),
          new Scalar("Optional<Long>", "Optional<Long>", "Optional.of(%s).filter(x -> x > 0)"),
          new Scalar("ImmutableLongArray", "ImmutableLongArray", "ImmutableLongArray.of(%s, n)"));

  private static final List<String> SEQUENCES =
      List.of(
          "List",
          "List",
          "StateList",
          "StateDeque",
          "ArrayList",
          "LinkedList",
          "ArrayDeque",
          "Vector");
  private static final List<Named> OTHERS =
      List.of(new Named("TimerId"), new Named("StringBuilder"), new Named("LongSupplier"));

  private final RandomGenerator random;
  private final List<StateType> used = new ArrayList<>(List.of(NODE));
  private final List<Product> records = new ArrayList<>();

  private final boolean crossing;
  private final boolean sharing;

  private RandomProgram(long seed, boolean crossing, boolean sharing) {
    this.sharing = sharing;
    this.random = new SplittableRandom(seed);
    this.crossing = crossing;
  }

  /** Returns a subject whose LPs keep to their own state. */
  static String local(long seed) {
    return new RandomProgram(seed, false, false).write();
  }

  /** Returns a subject whose LPs read, write, keep and pass on each other's state. */
  static String crossing(long seed) {
    return new RandomProgram(seed, true, false).write();
  }

  /** Returns a subject whose LPs share statics, and for odd seeds each other's state too. */
  static String sharing(long seed) {
    return new RandomProgram(seed, seed % 2 == 1, true).write();
  }

  private String write() {
    List<StateType> nodeFields = types(4);
    List<StateType> fields = types(FIELDS);
    RandomExpressions expressions = new RandomExpressions(random, nodeFields);
    StringBuilder body = new StringBuilder();
    for (int i = 0; i < FIELDS; i++) {
      body.append(guarded("if (n == 0) f" + i + " = " + expressions.fresh(fields.get(i))));
      expressions.declare("f" + i, fields.get(i));
    }
    for (int i = 0; crossing && i < FIELDS; i += 1 + random.nextInt(3)) {
      expressions.declare("peer().f" + i, fields.get(i));
    }
    List<StateType> statics = sharing ? statics() : List.of();
    for (int i = 0; i < statics.size(); i++) {
      // Twice, so that statements pick them as often as the fields.
      expressions.declare("s" + i, statics.get(i));
      expressions.declare("s" + i, statics.get(i));
    }
    for (int i = 0; i < LOCALS; i++) {
      StateType type = pick(used);
      body.append("%s v%d = %s;\n".formatted(type.name(), i, zero(type)));
      body.append(guarded("v" + i + " = " + expressions.fresh(type)));
      expressions.declare("v" + i, type);
    }
    for (int i = 0; i < STATEMENTS; i++) {
      body.append(guarded("if (roll(3) > 0) " + statement(expressions)));
    }
    if (crossing && !sharing && random.nextInt(5) == 0) {
      body.append("if (n > 8 && peer().roll(6) == 0) throw new IllegalStateException(\"fatal\");");
    }
    return Subjects.read("/random-subject.txt")
        .replace("@State ", random.nextBoolean() ? "@State " : "")
        .formatted(
            records.stream().map(RandomProgram::declaration).collect(joining("\n")),
            declarations(nodeFields, "f", "; ") + ";",
            names(nodeFields.size(), "f"),
            declarations(fields, "f", "; ") + ";" + building(statics, nodeFields),
            names(FIELDS, "f") + ", " + names(statics.size(), "s"),
            filling(nodeFields),
            body);
  }

  private List<StateType> statics() {
    List<StateType> statics = new ArrayList<>(types(STATICS));
    statics.add(pick(NUMBERS));
    statics.add(new ArrayOf(pick(NUMBERS)));
    return statics;
  }

  /** Declares the statics, and has the first LP's constructor fill them with global objects. */
  private String building(List<StateType> statics, List<StateType> nodeFields) {
    RandomExpressions expressions = new RandomExpressions(random, nodeFields);
    StringBuilder code = new StringBuilder();
    for (int i = 0; i < statics.size(); i++) {
      String filling = guarded("if (id() == 0) s" + i + " = " + expressions.fresh(statics.get(i)));
      code.append(
          "static %s s%d; { int n = 0; %s }\n".formatted(statics.get(i).name(), i, filling));
    }
    return code.toString();
  }

  private String filling(List<StateType> nodeFields) {
    RandomExpressions expressions = new RandomExpressions(random, nodeFields);
    return IntStream.range(0, nodeFields.size())
        .mapToObj(i -> guarded("node.f" + i + " = " + expressions.fresh(nodeFields.get(i))))
        .collect(joining());
  }

  private String statement(RandomExpressions expressions) {
    Place place = expressions.anyPlace();
    String it = place.text();
    return switch (random.nextInt(crossing ? 12 : 10)) {
      case 10 -> pick(List.of("post(peer(), %s)", "peer().post(peer(), %s)")).formatted(it);
      case 11 ->
          pick(
              List.of(
                  "say(peer().bits())",
                  "peer().drop(peer().wake(n))",
                  "peer().wake(n)",
                  "peer().retire()"));
      case 0 -> "say(show(%s, 3), %s == %s)".formatted(it, it, expressions.of(place.type()));
      case 1 ->
          "send(%s, roll(3), new Mail(%s))"
              .formatted(place.type().isSelfContained() ? "next()" : "this", it);
      case 2, 3, 4, 5 -> operation(place, expressions);
      default -> assignment(place, expressions);
    };
  }

  private String operation(Place place, RandomExpressions expressions) {
    String it = place.text();
    return switch (place.type()) {
      case ArrayOf(StateType element) ->
          pick(
              List.of(
                  "Arrays.fill(%s, roll(2), 3, %s)".formatted(it, expressions.of(element)),
                  "System.arraycopy(%s, roll(2), %s, roll(2), 2)"
                      .formatted(expressions.of(place.type()), it),
                  assign(place, "Arrays.copyOf(%s, 2 + roll(9))".formatted(it)),
                  assign(place, it + ".clone()")));
      case Sequence(String kind, StateType element) when !kind.equals("List") ->
          it
              + pick(List.of(
                      ".addFirst(%s)", ".addLast(%s)", ".removeFirst()", ".remove((Object) %s)"))
                  .formatted(expressions.of(element));
      case MapOf(StateType key, StateType value) ->
          it
              + pick(List.of(".put(%s, %s)", ".putIfAbsent(%s, %s)", ".remove(%s)"))
                  .formatted(expressions.of(key), expressions.of(value));
      case Named(String name) when name.equals("TimerId") -> "cancel(" + it + ")";
      case Named(String name) when name.equals("StringBuilder") ->
          it + pick(List.of(".append(n)", ".insert(roll(3), 'x')", ".setLength(roll(4))"));
      case Named(String name) when name.equals("LongSupplier") -> "say(" + it + ".getAsLong())";
      case Scalar number when sharing && NUMBERS.contains(number) && place.assignable() ->
          it + pick(List.of("++", "--", " += %s", " -= %s")).formatted(expressions.of(number));
      default -> assignment(place, expressions);
    };
  }

  private static String assignment(Place place, RandomExpressions expressions) {
    return assign(place, expressions.of(place.type()));
  }

  private static String assign(Place place, String value) {
    return place.assignable() ? place.text() + " = " + value : "say(show(" + value + ", 2))";
  }

  private List<StateType> types(int count) {
    return Stream.generate(() -> random.nextInt(8) == 0 ? OBJECT : type(3)).limit(count).toList();
  }

  /** Nothing by value holds an Object, so no value can double in size with each assignment. */
  private StateType type(int depth) {
    StateType type =
        switch (random.nextInt(depth == 0 ? 4 : 12)) {
          case 0 -> pick(PRIMITIVES);
          case 1 -> pick(VALUES);
          case 2 -> random.nextBoolean() ? pick(OTHERS) : NODE;
          case 3 -> {
            Scalar primitive = pick(PRIMITIVES);
            yield new Scalar(
                primitive.boxed(),
                primitive.boxed(),
                primitive.boxed() + ".valueOf(" + primitive.format() + ")");
          }
          case 4, 5 -> new ArrayOf(type(depth - 1));
          case 6 -> new ArrayOf(OBJECT);
          case 7 -> new Sequence(pick(SEQUENCES), type(depth - 1));
          case 8 -> new MapOf(pick(List.of(NODE, pick(VALUES))), type(depth - 1));
          case 9 -> record(depth);
          default -> pick(used);
        };
    used.add(type);
    return type;
  }

  private Product record(int depth) {
    List<StateType> components =
        Stream.generate(() -> type(depth - 1)).limit(random.nextInt(4)).toList();
    records.add(new Product("R" + records.size(), components));
    return records.getLast();
  }

  private static String declaration(Product record) {
    return "record %s(%s) implements Parts { public Object[] parts() { return new Object[] {%s}; } }"
        .formatted(
            record.name(),
            declarations(record.components(), "c", ", "),
            names(record.components().size(), "c"));
  }

  private static String declarations(List<StateType> types, String prefix, String separator) {
    return IntStream.range(0, types.size())
        .mapToObj(i -> types.get(i).name() + " " + prefix + i)
        .collect(joining(separator));
  }

  private static String names(int count, String prefix) {
    return IntStream.range(0, count).mapToObj(i -> prefix + i).collect(joining(", "));
  }

  private static String zero(StateType type) {
    if (type.name().equals(type.boxed())) {
      return "null";
    }
    return type.name().equals("boolean") ? "false" : "0";
  }

  private static String guarded(String statement) {
    return "try { " + statement + "; } catch (RuntimeException e) { say(e.getClass()); }\n";
  }

  private <T> T pick(List<? extends T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
