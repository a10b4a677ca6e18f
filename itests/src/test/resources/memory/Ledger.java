import org.weftsim.model.*;

/** Ten million rows, from a million events. */
public class Ledger implements Model {
  @Param("events that each LP runs") static int turns = 1000;
  @Param("rows that each event adds") static int rows = 10;

  static final ResultTable ENTRIES = new ResultTable("entries", "lp", "turn", "from");
  static final Clerk[] clerks = new Clerk[1000];

  record Turn(int number, int from) {}

  static class Clerk extends Lp<Turn> {
    @Override protected void start() { send(this, 1 + random().nextDouble(), new Turn(1, id())); }

    @Override protected void on(Turn turn) {
      for (int i = 0; i < rows; i++) ENTRIES.add(this, turn.number(), turn.from());
      if (turn.number() < turns) {
        send(clerks[random().nextInt(clerks.length)], 1 + random().nextDouble(), new Turn(turn.number() + 1, id()));
      }
    }
  }

  @Override public void build() {
    for (int i = 0; i < clerks.length; i++) clerks[i] = new Clerk();
  }
}
