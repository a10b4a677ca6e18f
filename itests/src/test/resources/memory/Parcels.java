import org.weftsim.model.*;

/** Events that pass on an immutable array; or, with ints=0, many pending events. */
public class Parcels implements Model {
  @Param("ints in a parcel")
  static int ints = 100_000;

  @Param("events per LP")
  static int each = 1;

  record Go(ImmutableIntArray parcel) {}

  static final N[] all = new N[8];

  static class N extends Lp<Go> {
    protected void start() {
      Go go = new Go(ints == 0 ? null : ImmutableIntArray.copyOf(new int[ints]));
      for (int i = 0; i < each; i++) after(2 * random().nextDouble(), go);
    }

    protected void on(Go go) {
      send(all[random().nextInt(8)], 0.5 + random().nextDouble(), go);
    }
  }

  public void build() {
    for (int i = 0; i < 8; i++) all[i] = new N();
  }
}
