interface Compass { int[] DX = {1, 0, -1, 0}; List<int[]> STEPS = List.of(DX, new int[] {9}); String NAME = "compass".strip(); int FOUR = DX.length; }
@State class Settings { double rate = 1.5; int[] limits = {1, 2}; }
record Holder(Settings settings, int[] cells) {}
class Tables {
  static final int CONSTANT = 3; static final long COMPUTED = Long.parseLong("77"); static double scale;
  static final int[][] SQUARES = new int[4][4]; static final Settings SETTINGS = new Settings(); static final Holder HOLDER = new Holder(SETTINGS, Compass.DX);
  static final Map<String, Integer> CODES = new StateMap<>(); static Object any = SQUARES[2]; static int built;
  static { scale = 2; for (int k = 0; k < 16; k++) SQUARES[k / 4][k % 4] = k * k; CODES.put("one", 1); }
}
class MoreTables extends Tables {}

class Subject extends Probe implements Compass {
  Settings settings = Tables.SETTINGS; int[] row = Tables.SQUARES[id()]; int order = MoreTables.built++; Holder holder;

  void step(int n) {
    say(DX[n % FOUR], STEPS.get(0) == DX, NAME, Tables.CONSTANT, Tables.COMPUTED, MoreTables.scale, settings == Tables.HOLDER.settings(), settings.limits, row, row == Tables.any, Tables.CODES, order, Tables.built, holder == null || holder.cells() == DX);
    holder = Tables.HOLDER;
  }

  void last() { Tables.scale++; Tables.any = new int[] {id()}; settings.rate *= 2; Tables.CODES.put("lp" + id(), id()); say(Tables.scale, Tables.any, Tables.SETTINGS.rate, Tables.CODES); }
}
