class Subject extends Probe {
  record Note(String text, CharSequence more) {}
  static final String GREETING = "hello".toUpperCase();
  String text = ""; CharSequence sequence; String none;

  void step(int n) {
    text += List.of("a", "\u00e9", "\0", "\u20ac", "\ud83d", "\ude00", "x".repeat(300)).get(n % 7);
    sequence = text.substring(text.length() / 2);
    say(text.length(), text.hashCode(), text.chars().sum(), sequence.length(), none, GREETING, text == text, text == "a");
    switch (text) { case "a" -> say("just a"); default -> say("longer"); }
    send(next(), 0, new Note(text, n % 2 == 0 ? null : ""));
    char[] letters = new char[3];
    GREETING.getChars(1, 4, letters, 0);
    say(new String(letters), String.valueOf(letters, 1, 2), String.join("+", "a,b".split(",")), "%d %s".formatted(n, none));
  }

  void receive(Object event) {
    if (event instanceof Note(String text, CharSequence more)) say(text.hashCode(), more);
  }
}
