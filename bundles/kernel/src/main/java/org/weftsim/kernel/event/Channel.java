package org.weftsim.kernel.event;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import jdk.internal.vm.annotation.Contended;
import org.jspecify.annotations.Nullable;
import org.weftsim.jit.DontInline;

/**
 * Messages from one worker to another, in order. It is unbounded, so a sender never waits, and two
 * workers cannot block each other.
 *
 * <p>A message is two words: an event's number, and its time. A {@link Signal} has a negative code
 * in place of the time, and a mark beside the number.
 */
public final class Channel {
  /** Takes messages. */
  public interface Receiver {
    /** Takes an event. */
    void message(int event, double time);

    /** Takes a signal about an event. */
    void signal(Signal signal, int event, int mark);
  }

  private static final int MARGIN = 16;
  private static final List<Signal> SIGNALS = List.of(Signal.values());
  private static final VarHandle PUBLISHED;

  static {
    try {
      PUBLISHED = MethodHandles.lookup().findVarHandle(Channel.class, "published", long.class);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the field is declared below", e);
    }
  }

  private static final class Page {
    final long[] words;

    /** Written before the count that publishes the first message beyond this page. */
    @Nullable Page next;

    Page(int messages) {
      this.words = new long[2 * messages];
    }
  }

  @Contended("sender")
  private Page tail;

  @Contended("sender")
  private int written;

  @Contended("sender")
  private long sent;

  @Contended("sender")
  private int staged = MARGIN;

  /**
   * Messages wait here for the flush: a write to a page may wait for the other core, unless many
   * do.
   */
  @Contended("sender")
  private long[] stage = new long[4 * MARGIN];

  @Contended("shared")
  @SuppressWarnings("UnusedVariable") // Used through its handle.
  private long published;

  /**
   * A page that the receiver has finished with. Only it sets this, and only the sender clears it.
   */
  @Contended("shared")
  private volatile @Nullable Page spare;

  @Contended("receiver")
  private Page head;

  @Contended("receiver")
  private int read;

  @Contended("receiver")
  private long received;

  /** Creates a channel that grows by pages of the given number of messages. */
  public Channel(int messagesPerPage) {
    this.tail = new Page(messagesPerPage);
    this.head = tail;
  }

  /** Queues an event. The receiver sees it after the next flush. */
  public void send(int event, double time) {
    stage(Integer.toUnsignedLong(event), Double.doubleToRawLongBits(time));
  }

  /** Queues a signal about an event. */
  @SuppressWarnings("EnumOrdinal") // The code never leaves this process.
  public void signal(Signal signal, int event, int mark) {
    stage(((long) mark << Integer.SIZE) | Integer.toUnsignedLong(event), ~signal.ordinal());
  }

  /** Publishes what has been queued, and with it the slots. Returns whether there was anything. */
  @DontInline
  public boolean flush() {
    if (staged == MARGIN) {
      return false;
    }
    for (int at = MARGIN; at < staged; at += 2) {
      append(stage[at], stage[at + 1]);
    }
    staged = MARGIN;
    PUBLISHED.setRelease(this, sent);
    return true;
  }

  /** Hands published messages to a receiver, up to a limit, and returns their number. */
  public int receive(Receiver receiver, int most) {
    int count = (int) Math.min(most, (long) PUBLISHED.getAcquire(this) - received);
    received += count;
    for (int i = 0; i < count; i++) {
      if (read == head.words.length) {
        turnHead();
      }
      long subject = head.words[read];
      long time = head.words[read + 1];
      read += 2;
      if (time < 0) {
        receiver.signal(SIGNALS.get((int) ~time), (int) subject, (int) (subject >>> Integer.SIZE));
      } else {
        receiver.message((int) subject, Double.longBitsToDouble(time));
      }
    }
    return count;
  }

  private void stage(long subject, long time) {
    if (staged + MARGIN >= stage.length) {
      stage = Arrays.copyOf(stage, 2 * stage.length);
    }
    stage[staged] = subject;
    stage[staged + 1] = time;
    staged += 2;
  }

  private void append(long subject, long time) {
    if (written == tail.words.length) {
      turnTail();
    }
    long[] words = tail.words;
    words[written] = subject;
    words[written + 1] = time;
    written += 2;
    sent++;
  }

  private void turnTail() {
    Page page = spare;
    if (page == null) {
      page = new Page(tail.words.length / 2);
    } else {
      spare = null;
    }
    tail.next = page;
    tail = page;
    written = 0;
  }

  private void turnHead() {
    Page done = head;
    head = Objects.requireNonNull(done.next);
    read = 0;
    done.next = null;
    if (spare == null) {
      spare = done;
    }
  }
}
