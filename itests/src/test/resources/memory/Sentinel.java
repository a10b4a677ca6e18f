import java.util.*;
import java.util.stream.*;
import org.weftsim.model.*;

/** In order, SIZE always comes before USE, so no list has more than 10 elements. */
public class Sentinel implements Model {
  enum E {
    WORK,
    SIZE,
    USE
  }

  static class L extends Lp<E> {
    L peer;
    int size = Integer.MAX_VALUE;
    long sum;

    protected void start() {
      if (peer != null) for (int i = 1; i <= 20000; i++) after(i / 20000.0, E.WORK);
      else after(2, E.USE);
    }

    protected void on(E e) {
      switch (e) {
        case WORK -> {
          sum += random().nextInt();
          if (now() == 1) send(peer, 0.5, E.SIZE);
        }
        case SIZE -> size = 10;
        case USE ->
            System.out.println(IntStream.range(0, size).boxed().collect(Collectors.toList()));
      }
    }
  }

  public void build() {
    L a = new L();
    a.peer = new L();
  }
}
