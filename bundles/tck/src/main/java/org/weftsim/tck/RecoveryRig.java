package org.weftsim.tck;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.weftsim.spi.Checkpointer;
import org.weftsim.spi.Checkpointing;
import org.weftsim.spi.WriteObserver;

/** Calls a checkpointer in the ways and the order that a worker may, and checks each restore. */
final class RecoveryRig {
  static final int LPS = 3;

  @SuppressWarnings("ArrayRecordComponent") // Logs are never compared.
  private record Log(long number, long[] state) {}

  private final Random random;
  private final Hazards hazards;
  private final FakeSpace space;
  private final FakeStock stock;
  private final Checkpointer checkpointer;
  private final int logBits;
  private final List<Image> images = new ArrayList<>();
  private final List<List<Log>> logs = new ArrayList<>();

  /** The LPs that have been asked for a log since their last reset. */
  private final BitSet watched = new BitSet();

  RecoveryRig(Checkpointing plugin, int logBits, long seed, boolean hazardous) {
    this.random = new Random(seed * 0x9e3779b97f4a7c15L);
    this.logBits = logBits;
    for (int index = 0; index < LPS; index++) {
      images.add(new Image(random));
      logs.add(new ArrayList<>());
    }
    hazards = new Hazards(random, hazardous);
    space = new FakeSpace(hazards);
    stock = new FakeStock(images, space, hazards);
    checkpointer = plugin.open(new FakeSimulation(LPS, 1, seed), space);
  }

  long liveBytes() {
    return space.liveBytes();
  }

  /** Does one thing to one LP. */
  void step() {
    int index = random.nextInt(LPS);
    int choice = random.nextInt(100);
    List<Log> own = logs.get(index);
    if (choice == 0) {
      reset(index);
    } else if (own.isEmpty() || choice < 30) {
      take(index);
    } else if (choice < 70) {
      runEvent(index);
    } else if (choice < 80) {
      rollBack(index, random.nextBoolean() ? own.size() - 1 : random.nextInt(own.size()));
    } else {
      release(index, own.size() - 1);
    }
  }

  void take(int index) {
    if (!watched.get(index)) {
      watched.set(index);
      stock.setObserved(index, true);
    }
    long[] state = images.get(index).words.clone();
    hazards.survives(
        false,
        () ->
            stock.during(
                index,
                () -> logs.get(index).add(new Log(checked(checkpointer.take(stock)), state))));
    images.get(index).assertIs(state);
  }

  /** Writes to an LP that has a log. An event that a hazard cuts short is undone. */
  void runEvent(int index) {
    Image image = images.get(index);
    for (int writes = random.nextInt(8); writes > 0; writes--) {
      if (!hazards.survives(true, () -> write(index, image))) {
        rollBack(index, logs.get(index).size() - 1);
        return;
      }
    }
  }

  /** Releases an LP's oldest logs, until no more than some are left. */
  void release(int index, int kept) {
    while (logs.get(index).size() > kept) {
      checkpointer.release(index, logs.get(index).removeFirst().number());
    }
  }

  void reset(int index) {
    if (watched.get(index)) {
      release(index, 0);
      checkpointer.reset(index);
      watched.clear(index);
      images.get(index).rearrange(random);
    }
  }

  private long checked(long log) {
    assertTrue(
        log >>> logBits == 0, () -> "the log " + log + " does not fit in " + logBits + " bits");
    return log;
  }

  private void rollBack(int index, int position) {
    List<Log> own = logs.get(index);
    stock.during(index, () -> checkpointer.restore(stock, own.get(position).number()));
    while (own.size() > position + 1) {
      checkpointer.discard(index, own.removeLast().number());
    }
    images.get(index).assertIs(own.getLast().state());
  }

  private void write(int index, Image image) {
    int chunk = random.nextInt(Image.CHUNKS);
    int offset = image.start(chunk);
    int bytes = image.bytes(chunk);
    if (image.isInUse(chunk)) {
      int skipped = random.nextInt(bytes);
      offset += skipped;
      bytes =
          1
              + random.nextInt(
                  random.nextBoolean() ? bytes - skipped : Math.min(Long.BYTES, bytes - skipped));
    } else if (random.nextInt(4) == 0) {
      announce(index, 0, Image.HEADER);
      image.claim(chunk);
    } else {
      offset = Long.BYTES;
      bytes = Long.BYTES;
    }
    announce(index, offset, bytes);
    image.scribble(offset, bytes, random);
  }

  private void announce(int index, long offset, long bytes) {
    if (checkpointer instanceof WriteObserver observer && stock.isObserved(index)) {
      stock.during(index, () -> observer.beforeWrite(stock, offset, bytes));
    }
  }
}
