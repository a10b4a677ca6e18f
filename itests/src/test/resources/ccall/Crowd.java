import org.weftsim.model.*;

/** Many LPs that are ahead read, in C, one that has much to do first. */
public class Crowd implements Model {
  static final NativeLibrary ROUGH = NativeLibrary.of("ccall/rough.c");
  static Member hub;

  record Turn() {}

  static class Member extends NativeLp<Turn> {
    final NativeBlock block = allocate(8);
    final NativeBlock wanted = hub == null ? null : hub.block;

    protected void start() { send(this, this == hub ? 1 : Math.nextUp(1.0), new Turn()); }

    protected void on(Turn turn) {
      if (this != hub) {
        System.out.println(id() + " " + callLong(ROUGH, "load", wanted));
      } else if (block.getLong(0) < 2000) {
        block.putLong(0, block.getLong(0) + 1);
        send(this, 0, turn);
      }
    }
  }

  public void build() {
    hub = new Member();
    for (int i = 0; i < 200; i++) new Member();
  }
}
