package org.weftsim.kernel.cluster;

import java.util.Arrays;
import java.util.BitSet;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.weftsim.jit.DontInline;
import org.weftsim.kernel.exec.RunSignals;
import org.weftsim.memory.LongStack;
import org.weftsim.run.Network;

/**
 * Batches records into a frame for each rank, and hands those that come to their handlers.
 *
 * <p>Its lock guards all of this package while workers run. At a cut only the leader does.
 */
final class Wire {
  /** Reads one record. It may write records, and must not wait. */
  interface Handler {
    void take(int from, Frame in);
  }

  private static final int FULL_BYTES = 30 << 10;
  private static final int FRAMES_PER_POLL = 64;

  final ReentrantLock lock = new ReentrantLock();
  final Epochs epochs = new Epochs();

  private final Network network;
  private final RunSignals signals;
  private final Handler[] handlers = new Handler[RecordKind.ALL.size()];
  private final Frame[] frames;
  private final Frame in = new Frame();
  private final Network.Receiver receiver = this::dispatch;
  private final LongStack unsent = new LongStack();
  private final BitSet written = new BitSet();
  private Runnable afterFrames = () -> {};
  private long records;
  private long framesSent;
  private long bytesSent;

  Wire(Network network, RunSignals signals) {
    this.network = network;
    this.signals = signals;
    this.frames = new Frame[network.ranks()];
    Arrays.setAll(frames, _ -> new Frame());
  }

  int rank() {
    return network.rank();
  }

  int ranks() {
    return frames.length;
  }

  void on(RecordKind kind, Handler handler) {
    handlers[kind.code()] = handler;
  }

  /** Sets what follows each poll in which frames have come. */
  void afterFrames(Runnable action) {
    afterFrames = action;
  }

  /** Begins a record, which the caller finishes before it begins another. */
  Frame record(int to, RecordKind kind) {
    Frame frame = frames[to];
    if (frame.position() == 0) {
      unsent.push(to);
    } else if (frame.position() >= FULL_BYTES) {
      send(to);
    }
    if (frame.position() == 0) {
      frame.putByte(epochs.current());
    }
    records++;
    if (kind.counted) {
      epochs.sent();
    }
    return frame.putByte(kind.code());
  }

  /** Begins a record that has to arrive before the next event runs at this cut, on any rank. */
  Frame cutRecord(int to, RecordKind kind) {
    written.set(to);
    return record(to, kind);
  }

  /** Returns the ranks that have been sent cut records. The caller clears them. */
  BitSet written() {
    return written;
  }

  void flush() {
    while (!unsent.isEmpty()) {
      send((int) unsent.pop());
    }
  }

  @DontInline
  private void send(int to) {
    Frame frame = frames[to];
    network.send(to, frame.bytes(), frame.position());
    framesSent++;
    bytesSent += frame.position();
    frame.clear();
  }

  boolean hasUnsent() {
    return !unsent.isEmpty();
  }

  <T> T locked(Supplier<T> action) {
    lock.lock();
    try {
      return action.get();
    } finally {
      lock.unlock();
    }
  }

  /** Handles the frames that have come and sends the replies. Returns whether any had come. */
  @DontInline
  boolean poll() {
    long recordsBefore = records;
    int count = 0;
    while (count < FRAMES_PER_POLL && network.receive(receiver)) {
      count++;
    }
    if (count > 0) {
      afterFrames.run();
    }
    if (records != recordsBefore) {
      flush();
    }
    return count > 0;
  }

  @DontInline
  private void dispatch(int from, byte[] bytes, int length) {
    in.readFrom(bytes);
    int epoch = in.getByte();
    while (in.position() < length) {
      int code = in.getByte();
      if (RecordKind.ALL.get(code).counted) {
        epochs.received(epoch);
      }
      handlers[code].take(from, in);
    }
  }

  boolean isCongested() {
    return network.isCongested();
  }

  /** Sends, and serves the other ranks until a condition holds. It is tested under the lock. */
  void await(BooleanSupplier done) {
    for (int times = 0; ; ) {
      boolean came;
      lock.lock();
      try {
        flush();
        if (done.getAsBoolean()) {
          return;
        }
        signals.rethrow();
        came = poll();
      } finally {
        lock.unlock();
      }
      if (came) {
        times = 0;
      } else {
        network.pause(times);
        times = Math.max(times, times + 1);
      }
    }
  }

  /** Waits for the others to take in what has been sent, if that is much. */
  void holdBack() {
    if (isCongested()) {
      await(() -> !isCongested());
    }
  }

  long framesSent() {
    return framesSent;
  }

  long bytesSent() {
    return bytesSent;
  }
}
