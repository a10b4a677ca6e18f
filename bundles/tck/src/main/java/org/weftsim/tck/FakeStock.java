package org.weftsim.tck;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.BitSet;
import java.util.List;
import org.weftsim.spi.Stock;

/** One view for all LPs, which shows the LP of the call under way and no other. */
final class FakeStock implements Stock {
  private static final int UNBOUND = -1;

  private final List<Image> images;
  private final FakeSpace space;
  private final Hazards hazards;
  private final BitSet observed = new BitSet();
  private int bound = UNBOUND;

  FakeStock(List<Image> images, FakeSpace space, Hazards hazards) {
    this.images = images;
    this.space = space;
    this.hazards = hazards;
  }

  void during(int index, Runnable call) {
    bound = index;
    try {
      call.run();
    } finally {
      bound = UNBOUND;
    }
  }

  boolean isObserved(int index) {
    return observed.get(index);
  }

  void setObserved(int index, boolean now) {
    observed.set(index, now);
  }

  @Override
  public int index() {
    hazards.beforeCall();
    assertTrue(bound != UNBOUND, "a stock is used after the call that it was given to");
    return bound;
  }

  @Override
  public long extent() {
    return images.get(index()).extent();
  }

  @Override
  public void forEachRangeInUse(Ranges action) {
    images.get(index()).forEachRangeInUse(action);
  }

  @Override
  public void observeWrites(boolean wanted) {
    setObserved(index(), wanted);
  }

  @Override
  public long getLong(long offset) {
    return words(offset, Long.BYTES)[FakeSpace.wordOf(offset)];
  }

  @Override
  public void putLong(long offset, long value) {
    words(offset, Long.BYTES)[FakeSpace.wordOf(offset)] = value;
  }

  @Override
  public void save(long offset, long bytes, long block, long position) {
    copy(words(offset, bytes), offset, space.words(block, position, bytes), position, bytes);
  }

  @Override
  public void load(long offset, long bytes, long block, long position) {
    copy(space.words(block, position, bytes), position, words(offset, bytes), offset, bytes);
  }

  @Override
  public void getBytes(long offset, byte[] target, int index, int bytes) {
    FakeSpace.read(words(offset, FakeSpace.spanOf(bytes)), offset, target, index, bytes);
  }

  @Override
  public void putBytes(long offset, byte[] source, int index, int bytes) {
    FakeSpace.write(words(offset, FakeSpace.spanOf(bytes)), offset, source, index, bytes);
  }

  private long[] words(long offset, long bytes) {
    Image image = images.get(index());
    FakeSpace.checkRange("stock", offset, bytes, image.capacity());
    return image.words;
  }

  private static void copy(long[] source, long from, long[] target, long to, long bytes) {
    System.arraycopy(
        source, FakeSpace.wordOf(from), target, FakeSpace.wordOf(to), FakeSpace.wordOf(bytes));
  }
}
