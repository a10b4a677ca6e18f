import org.weftsim.model.*;

/** LPs that talk quickly within a clique and slowly beyond it. A clique's ids lie far apart. */
public class Cliques implements Model {
  @Param("the number of cliques")
  static int cliques = 16;

  @Param("the LPs in each")
  static int members = 8;

  static Member[] all;

  record Word(long text) {}

  static class Member extends Lp<Word> {
    long heard;

    @Override
    protected void start() {
      for (int i = 0; i < 4; i++) {
        send(this, random().nextDouble(), new Word(id()));
      }
    }

    @Override
    protected void on(Word word) {
      heard = 31 * heard + word.text();
      if (random().nextInt(20) == 0) {
        send(all[random().nextInt(all.length)], 1 + random().nextDouble(), new Word(heard));
      } else {
        Member friend = all[id() % cliques + cliques * random().nextInt(members)];
        send(friend, 0.2 * random().nextDouble(), new Word(heard));
      }
    }
  }

  @Override
  public void build() {
    all = new Member[cliques * members];
    for (int i = 0; i < all.length; i++) {
      all[i] = new Member();
    }
  }

  @Override
  public double until() {
    return 100;
  }

  @Override
  public void report(Results results) {
    long checksum = 0;
    for (Member member : all) {
      checksum = 31 * checksum + member.heard;
    }
    results.put("checksum", checksum);
  }
}
