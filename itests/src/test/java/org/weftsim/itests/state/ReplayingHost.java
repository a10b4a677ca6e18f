package org.weftsim.itests.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import org.weftsim.engine.Hashes;
import org.weftsim.engine.Host;
import org.weftsim.engine.LocalHashes;
import org.weftsim.engine.LpBase;
import org.weftsim.engine.Storable;
import org.weftsim.engine.TimerKey;
import org.weftsim.engine.Unwind;
import org.weftsim.memory.Boundary;
import org.weftsim.memory.Heap;
import org.weftsim.memory.OutOfRoom;
import org.weftsim.memory.PayloadBuffer;
import org.weftsim.memory.Ram;
import org.weftsim.memory.Refs;
import org.weftsim.memory.StateThread;
import org.weftsim.memory.Stock;
import org.weftsim.memory.WovenProgram;
import org.weftsim.model.Lp;
import org.weftsim.model.Model;
import org.weftsim.run.Timer;

/**
 * Runs each event of a woven program twice from the same bytes. It asserts what recovery relies on:
 * both runs leave the same stock and payloads, and no byte changes unannounced.
 */
final class ReplayingHost implements Host, Boundary {
  private record Message(int target, int type, long offset, long bytes) {}

  private static final int START = 0;
  private static final long MEMORY = 1L << 30;

  private final WovenProgram program;
  private final Heap heap;
  private final Stock stock;
  private final PayloadBuffer payloads;
  private final PayloadBuffer delivered;
  private final List<Integer> rootTypes = new ArrayList<>();
  private final Queue<Message> pending = new ArrayDeque<>();
  private final List<Message> sent = new ArrayList<>();
  private final PrintStream nowhere = new PrintStream(OutputStream.nullOutputStream());
  private long counter;

  private ReplayingHost(WovenProgram program, Heap heap) {
    this.program = program;
    this.heap = heap;
    this.stock = heap.newView();
    this.payloads = new PayloadBuffer(stock.pool());
    this.delivered = new PayloadBuffer(stock.pool());
  }

  /** Runs the events in the order of their sending, and returns how many there were. */
  static int run(WovenProgram program) throws InterruptedException, ExecutionException {
    return onThread(program, ReplayingHost::runAll);
  }

  /** Runs an action on the model object, with nothing built and every stock open. */
  static <T> T outsideEvents(WovenProgram program, Function<Model, T> action)
      throws InterruptedException, ExecutionException {
    return onThread(program, _ -> action.apply(program.instantiate(Map.of())));
  }

  private static <T> T onThread(WovenProgram program, Function<ReplayingHost, T> action)
      throws InterruptedException, ExecutionException {
    int statics = program.staticsType();
    try (Heap heap = new Heap(MEMORY, program.shapes(), statics, program.rootBytes(statics))) {
      ReplayingHost host = new ReplayingHost(program, heap);
      FutureTask<T> task =
          new FutureTask<>(
              () -> {
                StateThread.get().host(host);
                StateThread.get().attach(host.stock, host);
                return action.apply(host);
              });
      new StateThread("replaying", task).start();
      return task.get();
    }
  }

  private int runAll() {

    program.instantiate(Map.of()).build();
    heap.distribute();
    stock.bind(Refs.GLOBALS);
    program.moved();
    int events = 0;
    for (; !pending.isEmpty(); events++) {
      runTwice(pending.remove());
    }
    return events;
  }

  private void runTwice(Message message) {
    stock.bind(message.target());
    delivered.truncate(0);
    Ram.copy(
        payloads.address(message.offset()), delivered.reserve(message.bytes()), message.bytes());
    byte[] before = copy(stock.base(), stock.extent());
    long mark = payloads.size();
    long counted = counter;

    BitSet announced = new BitSet();
    stock.observe(true);
    stock.observe(true);
    stock.barrier((offset, bytes) -> announced.set((int) offset, (int) (offset + bytes)));
    deliver(message);
    byte[] after = copy(stock.base(), stock.extent());
    byte[] bytes = copy(payloads.address(mark), payloads.size() - mark);
    BitSet unannounced = new BitSet();
    for (int at = 0; at < before.length; at++) {
      unannounced.set(at, before[at] != after[at] && !announced.get(at));
    }
    assertThat(unannounced.stream()).as("offsets that changed unannounced").isEmpty();
    byte[] inUse = bytesInUse();

    Ram.copyFromArray(before, 0, stock.base(), before.length);
    payloads.truncate(mark);
    counter = counted;
    deliver(message);
    assertThat(byValue(bytesInUse())).as("the replayed stock").isEqualTo(byValue(inUse));
    assertThat(byValue(copy(payloads.address(mark), payloads.size() - mark)))
        .isEqualTo(byValue(bytes));
    pending.addAll(sent);
  }

  /**
   * A replay gives equal values new handles, so each word is shown as the value that it stands for.
   */
  private static List<Object> byValue(byte[] bytes) {
    List<Object> words = new ArrayList<>();
    for (LongBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder()).asLongBuffer();
        in.hasRemaining(); ) {
      long word = in.get();
      Object value = Refs.isHandle(word) ? StateThread.values().find(word) : null;
      words.add(
          value == null ? word : Storable.isScalar(value.getClass()) ? value : value.getClass());
    }
    return words;
  }

  private void deliver(Message message) {
    sent.clear();
    int lp = message.target();
    if (message.type() == START) {
      program.start(lp, rootTypes.get(lp));
    } else {
      program.deliver(lp, rootTypes.get(lp), message.type(), delivered.address(0));
    }
  }

  private byte[] bytesInUse() {
    byte[] image = new byte[(int) stock.extent()];
    stock.forEachRangeInUse((at, bytes) -> Ram.copyToArray(stock.base() + at, image, at, bytes));
    return image;
  }

  private static byte[] copy(long address, long bytes) {
    byte[] copy = new byte[(int) bytes];
    Ram.copyToArray(address, copy, 0, bytes);
    return copy;
  }

  @Override
  public int register(LpBase<?> lp) {
    int type = program.typeOf((Lp<?>) lp);
    pending.add(new Message(rootTypes.size(), START, 0, 0));
    rootTypes.add(type);
    return heap.addLp(type, program.rootBytes(type));
  }

  @Override
  public void send(int from, int to, double delay, Object event) {
    long offset = payloads.size();
    int type = program.pack(event, payloads);
    sent.add(new Message(to, type, offset, payloads.size() - offset));
  }

  @Override
  public Timer after(int lp, double delay, Object event) {
    send(lp, lp, delay, event);
    return new Timer(delay, 0, lp, counter++);
  }

  @Override
  public long countDraw(int lp) {
    return counter++;
  }

  @Override
  public LocalHashes localHashes() {
    throw new UnsupportedOperationException("no subject has a library's object as a key");
  }

  @Override
  public int nextObjectHash() {
    return Hashes.ofObject(0, (int) counter++);
  }

  @Override
  public double now() {
    return 0;
  }

  @Override
  public long seed() {
    return 1;
  }

  @Override
  public void cancel(TimerKey timer) {}

  @Override
  public void finish(int lp) {}

  @Override
  public void stop() {}

  @Override
  public PrintStream out() {
    return nowhere;
  }

  @Override
  public PrintStream err() {
    return nowhere;
  }

  @Override
  public boolean inEvent() {
    return stock.owner() != Refs.GLOBALS;
  }

  @Override
  public int refuel() {
    return Integer.MAX_VALUE;
  }

  @Override
  public void checkArray(long bytes) {}

  @Override
  public void beforeForeignWrite(int owner, long offset, long bytes) {
    beforeForeignRead(owner);
  }

  @Override
  public void beforeForeignRead(int owner) {
    throw new AssertionError("LP " + stock.owner() + " touched the state of " + owner);
  }

  @Override
  public Unwind exhausted(OutOfRoom cause) {
    throw new AssertionError(cause);
  }
}
