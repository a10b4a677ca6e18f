import org.weftsim.model.*;

/** An LP that runs ahead calls a C function that goes wrong, which in order it never does. */
public class Doomed implements Model {
  @Param("the function") static String function = "";

  static final NativeLibrary ROUGH = NativeLibrary.of("ccall/rough.c");
  static Hare hare;

  enum Event { PLOD, WARN, LEAP }

  static class Tortoise extends Lp<Event> {
    protected void start() { send(this, 0.001, Event.PLOD); }

    protected void on(Event event) {
      if (now() % 1 > 0.997) send(hare, 0, Event.WARN);
      send(this, 0.002, event);
    }
  }

  static class Hare extends NativeLp<Event> {
    final NativeBlock block = allocate(32);
    int warnings;
    int leaps;

    protected void start() { send(this, 1, Event.LEAP); }

    protected void on(Event event) {
      if (event == Event.WARN) {
        warnings++;
        return;
      }
      if (++leaps > warnings) call(ROUGH, function, block);
      block.putLong(24, block.getLong(24) + callInt(ROUGH, "two_steps", leaps));
      send(this, 1, event);
    }
  }

  public void build() {
    new Tortoise();
    hare = new Hare();
  }

  public void report(Results results) {
    results.put("block", hare.block.getLong(0) + " " + hare.block.getLong(8) + " " + hare.block.getLong(24));
  }
}
