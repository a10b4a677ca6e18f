package org.weftsim.kernel.event;

import org.weftsim.engine.Hashes;
import org.weftsim.memory.Pool;
import org.weftsim.memory.Ram;
import org.weftsim.spi.Events;
import org.weftsim.spi.Key;

/**
 * The block that holds one event, from its send until its commit. The sender allocates it and the
 * target's worker frees it; in between, queues hold only its number.
 *
 * <pre>
 *  0 time     8 order: depth and sender    16 count    24 target    28 type    30 flags
 * 32 the LP's previous event, or the seal of the agenda that holds it
 * 36 the first event that this one sent    40 its sender's next
 * 44 its position in the history, or the stamp of the window that sent it    48 the log before it
 * 56 a payload of up to 8 bytes, or the size of the one that follows
 * </pre>
 *
 * <p>Once it is sent, the sender's worker only reads the key, target, payload and sibling.
 */
public final class Slot {
  /** It came from {@code after}. */
  public static final int TIMER = 1;

  /** It is a timer that an event, perhaps a speculative one, has cancelled. */
  public static final int CANCELLED = 1 << 1;

  /** It is void for good, and is freed when the agenda comes to it. */
  public static final int DEAD = 1 << 2;

  /** It failed in speculation. */
  public static final int FAILED = 1 << 3;

  /** It is in the history. This and the flags below go when it is undone. */
  public static final int EXECUTED = 1 << 4;

  /** A log was taken before it. */
  public static final int LOGGED = 1 << 5;

  /** A log is taken after it, so no coasting forward needs it once it commits. */
  public static final int CLOSES = 1 << 6;

  public static final int CANCELS = 1 << 7;
  public static final int FINISHES = 1 << 8;
  public static final int PRINTS = 1 << 9;

  /** It has made a chunk, or is a visit that left a timer: undoing it frees a name for reuse. */
  public static final int ALLOCATES = 1 << 10;

  /** It has been suspended, so the protocol knows of it. */
  public static final int SUSPENDS = 1 << 12;

  /** It is a {@link Visit}. */
  public static final int VISIT = 1 << 13;

  /** It is a visit whose event has been undone. */
  public static final int ORPHAN = 1 << 14;

  /** It is a visit that is neither pending nor in the history, and waits for its anti-message. */
  public static final int AWAITS_ANTI = 1 << 15;

  /** The flags that running an event sets. */
  public static final int OF_EXECUTION =
      EXECUTED | LOGGED | CLOSES | CANCELS | FINISHES | PRINTS | ALLOCATES | SUSPENDS;

  /** Its payload follows the first cache line. */
  public static final int LARGE = 1 << 11;

  /** The bytes of the key, target, type and flags. */
  public static final int HEAD = 32;

  /** The bytes of the key alone. */
  public static final int KEY_BYTES = 24;

  /** It was allocated for another worker. This bit lies above the type. */
  private static final int ROAMING = 1 << 15;

  private static final int ORDER = 8;
  private static final int COUNT = 16;
  private static final int TARGET = 24;
  private static final int TYPE = 28;
  private static final int FLAGS = 30;
  private static final int PREVIOUS = 32;
  private static final int FIRST_SENT = 36;
  private static final int SIBLING = 40;
  private static final int POSITION = 44;
  private static final int LOG = 48;
  private static final int PAYLOAD = 56;
  private static final int BYTES = 64;
  private static final int SENDER_BITS = 24;

  private Slot() {}

  /** Returns the part of a key that lies between the time and the count. */
  public static long order(long depth, int sender) {
    return (depth << SENDER_BITS) | sender;
  }

  static long order(long slot) {
    return Ram.getLong(slot + ORDER);
  }

  /** Does what {@link #complete} does, but leaves the key and target to {@link #address}. */
  public static long create(
      Pool pool, boolean roaming, int type, int flags, long payload, long bytes) {
    long slot;
    if (bytes <= Long.BYTES) {
      slot = pool.allocate(roaming ? 2 * BYTES : BYTES);
      Ram.putLong(slot + PAYLOAD, bytes == 0 ? 0 : Ram.getLong(payload));
      Ram.putChar(slot + FLAGS, (char) flags);
    } else {
      slot = createLarge(pool, payload, bytes);
      Ram.putChar(slot + FLAGS, (char) (flags | LARGE));
    }
    Ram.putChar(slot + TYPE, (char) (roaming ? type | ROAMING : type));
    setPosition(slot, 0);
    return slot;
  }

  /** Allocates a slot whose payload the caller fills, of a size that {@link #payloadBytes} gave. */
  public static long allocate(Pool pool, int type, int flags, long bytes) {
    boolean large = bytes > Long.BYTES;
    long slot = pool.allocate(large ? BYTES + bytes : BYTES);
    Ram.putLong(slot + PAYLOAD, bytes);
    Ram.putChar(slot + FLAGS, (char) (large ? flags | LARGE : flags));
    Ram.putChar(slot + TYPE, (char) type);
    setPosition(slot, 0);
    return slot;
  }

  /**
   * Writes the head of a slot that does not exist yet: its first {@link #HEAD} bytes. Each word is
   * stored whole, so that {@link #complete} can load it before it has reached the cache.
   */
  public static void draft(
      long head, double time, long order, long count, int target, int type, int flags) {
    Ram.putDouble(head, time);
    Ram.putLong(head + ORDER, order);
    Ram.putLong(head + COUNT, count);
    Ram.putLong(head + TARGET, Integer.toUnsignedLong(target) | at(TYPE, type) | at(FLAGS, flags));
  }

  /**
   * Allocates a slot from a draft of its head and a payload, whose size is a multiple of 8. One
   * that goes to another worker takes a larger block. Then the pages of the smallest blocks stay
   * with one core, and no processor's prefetcher takes away lines that another is using.
   */
  public static long complete(Pool pool, boolean roaming, long head, long payload, long bytes) {
    long last = Ram.getLong(head + TARGET) | (roaming ? at(TYPE, ROAMING) : 0);
    long slot;
    if (bytes <= Long.BYTES) {
      slot = pool.allocate(roaming ? 2 * BYTES : BYTES);
      Ram.putLong(slot + PAYLOAD, bytes == 0 ? 0 : Ram.getLong(payload));
    } else {
      slot = createLarge(pool, payload, bytes);
      last |= at(FLAGS, LARGE);
    }
    Ram.putLong(slot, Ram.getLong(head));
    Ram.putLong(slot + ORDER, Ram.getLong(head + ORDER));
    Ram.putLong(slot + COUNT, Ram.getLong(head + COUNT));
    Ram.putLong(slot + TARGET, last);
    setPosition(slot, 0);
    return slot;
  }

  /** Allocates the slot of an LP's {@code start}. */
  public static long createStart(Pool pool, int lp) {
    long slot = create(pool, false, 0, 0, 0, 0);
    address(slot, 0, order(0, lp), 0, lp);
    return slot;
  }

  /** Returns whether a slot is that of a {@code start}: any event at time 0 has a depth. */
  public static boolean isStart(long slot) {
    return time(slot) == 0 && depth(slot) == 0;
  }

  /** Copies a key to where it can be compared as a slot's is. */
  public static void copyKey(long slot, long to) {
    Ram.copyWords(slot, to, KEY_BYTES);
  }

  /** Allocates a copy of a pending event's slot. */
  public static long duplicate(Pool pool, long slot) {
    boolean roaming = (Ram.getChar(slot + TYPE) & ROAMING) != 0;
    return complete(pool, roaming, slot, payload(slot), payloadBytes(slot));
  }

  private static long createLarge(Pool pool, long payload, long bytes) {
    long slot = pool.allocate(BYTES + bytes);
    Ram.putLong(slot + PAYLOAD, bytes);
    Ram.copyWords(payload, slot + BYTES, bytes);
    return slot;
  }

  /** Moves a field to its place in the head's last word, on a little-endian machine. */
  private static long at(int offset, int field) {
    return (long) field << (Byte.SIZE * (offset - TARGET));
  }

  /** Gives a new slot its key and target. */
  public static void address(long slot, double time, long order, long count, int target) {
    Ram.putDouble(slot, time);
    Ram.putLong(slot + ORDER, order);
    Ram.putLong(slot + COUNT, count);
    Ram.putInt(slot + TARGET, target);
  }

  public static void free(Pool pool, long slot) {
    if (has(slot, LARGE)) {
      pool.free(slot, BYTES + Ram.getLong(slot + PAYLOAD));
    } else {
      freeSmall(pool, slot, smallLines(slot));
    }
  }

  /** Returns the cache lines of a slot that is not {@link #LARGE}, with no branch to mispredict. */
  public static int smallLines(long slot) {
    return 1 + Ram.getChar(slot + TYPE) / ROAMING;
  }

  /** Frees a slot that is not {@link #LARGE}, without touching it. */
  public static void freeSmall(Pool pool, long slot, int lines) {
    pool.free(slot, (long) lines * BYTES);
  }

  public static double time(long slot) {
    return Ram.getDouble(slot);
  }

  public static long depth(long slot) {
    return Ram.getLong(slot + ORDER) >>> SENDER_BITS;
  }

  public static int sender(long slot) {
    return (int) Ram.getLong(slot + ORDER) & ((1 << SENDER_BITS) - 1);
  }

  public static long count(long slot) {
    return Ram.getLong(slot + COUNT);
  }

  public static Key key(long slot) {
    return new Key(time(slot), depth(slot), sender(slot), count(slot));
  }

  /** Returns whether the first event has the lower key. */
  public static boolean precedes(long slot, long other) {
    if (time(slot) != time(other)) {
      return time(slot) < time(other);
    }
    long order = Ram.getLong(slot + ORDER);
    long otherOrder = Ram.getLong(other + ORDER);
    return order != otherOrder ? order < otherOrder : count(slot) < count(other);
  }

  /** Returns a number that does not fall with the key, among events of one time. */
  public static double rank(long slot) {
    return (double) Ram.getLong(slot + ORDER) + Math.min(1, (double) count(slot) * 0x1p-28);
  }

  /** Returns whether an event lies below a key. */
  public static boolean precedes(long slot, Key key) {
    return precedes(slot, key.time(), order(key.depth(), key.sender()), key.count());
  }

  /** The same for a key that is given in its parts. */
  static boolean precedes(long slot, double time, long order, long count) {
    if (time(slot) != time) {
      return time(slot) < time;
    }
    return order(slot) != order ? order(slot) < order : count(slot) < count;
  }

  /** Returns the event's share of the digest. */
  public static long hash(long slot) {
    return Hashes.ofEvent(Ram.getLong(slot), depth(slot), sender(slot), count(slot), target(slot));
  }

  public static int target(long slot) {
    return Ram.getInt(slot + TARGET);
  }

  public static int type(long slot) {
    return Ram.getChar(slot + TYPE) & ~ROAMING;
  }

  /** Returns the address of the payload. */
  public static long payload(long slot) {
    return slot + (has(slot, LARGE) ? BYTES : PAYLOAD);
  }

  /** Returns the size of the room that the payload lies in, a multiple of 8. */
  public static long payloadBytes(long slot) {
    return has(slot, LARGE) ? Ram.getLong(slot + PAYLOAD) : Long.BYTES;
  }

  public static int flags(long slot) {
    return Ram.getChar(slot + FLAGS);
  }

  /** Returns whether any of the flags is set. */
  public static boolean has(long slot, int flags) {
    return (Ram.getChar(slot + FLAGS) & flags) != 0;
  }

  public static void set(long slot, int flags) {
    Ram.putChar(slot + FLAGS, (char) (Ram.getChar(slot + FLAGS) | flags));
  }

  public static void clear(long slot, int flags) {
    Ram.putChar(slot + FLAGS, (char) (Ram.getChar(slot + FLAGS) & ~flags));
  }

  /** Returns the event that the LP ran before. If this one is {@link #LOGGED}, it may be gone. */
  public static int previous(long slot) {
    return Ram.getInt(slot + PREVIOUS);
  }

  public static void setPrevious(long slot, int event) {
    Ram.putInt(slot + PREVIOUS, event);
  }

  /** Returns what {@link HeldEvents} knows a pending event by. */
  static int seal(long slot) {
    return Ram.getInt(slot + PREVIOUS);
  }

  static void setSeal(long slot, int seal) {
    Ram.putInt(slot + PREVIOUS, seal);
  }

  /** Returns the head of the list of events that this one sent, valid until it commits. */
  public static int firstSent(long slot) {
    return Ram.getInt(slot + FIRST_SENT);
  }

  public static void clearSent(long slot) {
    Ram.putInt(slot + FIRST_SENT, Events.NONE);
  }

  public static void addSent(long slot, int event, long sentSlot) {
    Ram.putInt(sentSlot + SIBLING, firstSent(slot));
    Ram.putInt(slot + FIRST_SENT, event);
  }

  public static int sibling(long slot) {
    return Ram.getInt(slot + SIBLING);
  }

  public static int position(long slot) {
    return Ram.getInt(slot + POSITION);
  }

  public static void setPosition(long slot, int position) {
    Ram.putInt(slot + POSITION, position);
  }

  public static long log(long slot) {
    return Ram.getLong(slot + LOG);
  }

  public static void setLog(long slot, long log) {
    Ram.putLong(slot + LOG, log);
  }
}
