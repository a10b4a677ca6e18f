record Link(int height, Link parent, Object load) {}

class Subject extends Probe {
  static final java.util.regex.Pattern WORD = java.util.regex.Pattern.compile("[a-z]+", java.util.regex.Pattern.CASE_INSENSITIVE);
  static final Map<String, Set<Integer>> TABLE = Map.of("b", Set.of(3, 1, 2), "a", Set.of());
  static Object latest;
  List<Object> values = List.of();
  Link chain;
  java.math.BigDecimal sum = java.math.BigDecimal.ZERO;

  void step(int n) {
    say(values, latest, TABLE, TABLE.get("b").contains(n), WORD.matcher("Ab" + n).replaceAll("-"));
    var start = java.time.ZonedDateTime.of(2030, 3, 30, 0, 0, 0, n, java.time.ZoneId.of("Europe/Berlin")).plusHours(9L * n);
    List<Object> next =
        List.of(
            java.math.BigInteger.valueOf(-7).pow(n * 101), sum, new java.math.MathContext(n), new UUID(n, -n),
            java.time.Duration.ofNanos(-n), start, start.toInstant(), start.toLocalDate(), start.toLocalDateTime(), start.toLocalTime(),
            start.toOffsetDateTime(), start.toOffsetDateTime().toOffsetTime(), start.getZone(), start.getOffset(), start.getMonth(),
            java.time.MonthDay.from(start), java.time.Period.of(n, -n, 3), java.time.Year.of(-n), java.time.YearMonth.of(99999, 1 + n),
            java.nio.file.Path.of("a", "b c").resolve("" + n), WORD, Subject.class, int.class, Locale.GERMANY,
            OptionalInt.of(n), OptionalLong.empty(), OptionalDouble.of(-0.0), Optional.empty(), Optional.of(Optional.of(n)),
            Map.entry(n, List.of(n * 1e10)), Set.of("s" + n, n), Map.of(n, "\u20ac".repeat(n * 40)),
            java.nio.charset.StandardCharsets.UTF_16, Stream.of(n, null).toList());
    values = next;
    sum = sum.add(java.math.BigDecimal.valueOf(n, n - 5));
    latest = next.get(n + id());
    say(values.equals(next), values.get(1) == next.get(1), values.hashCode());
    chain = new Link(n, chain, n % 2 == 0 ? new int[] {n} : new ArrayList<>(List.of(n)));
    send(next(), 0.5, new Link(-1, chain, latest));
    send(next(), 0.6, sum);
    fails(() -> TABLE.put("c", Set.of()));
    fails(() -> TABLE.get("b").remove(7));
  }

  void receive(Object event) {
    if (event instanceof Link link) {
      for (Link at = link.parent(); at != null; at = at.parent()) {
        if (at.load() instanceof int[] count) count[0]++;
      }
      say(link.load(), link.parent().load());
    } else {
      say(event);
    }
  }

  void last() { for (Link at = chain; at != null; at = at.parent()) say(at.load()); }
}
