package org.weftsim.mpi;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import org.weftsim.jit.DontInline;

/**
 * Native room for one MPI message, which is a frame or a piece of one, and for its request.
 *
 * <pre>0 request    8 flag    16 sender    20 bytes    24 bytes of the frame that follow    28 data
 * </pre>
 */
final class Packet {
  static final int MOST_DATA = 64 << 10;

  /** In place of the bytes that follow, it marks a message that only asks for a receipt. */
  static final int NO_FRAME = -1;

  private static final int FLAG = 8;
  private static final int SENDER = 16;
  private static final int BYTES = 20;
  private static final int REST = 24;
  private static final int DATA = 28;

  private final MemorySegment room;
  private final long noStatus;

  Packet(int capacity, Abi abi) {
    this.noStatus = abi.noStatus();
    this.room = Arena.global().allocate((long) DATA + capacity, Long.BYTES);
  }

  int capacity() {
    return (int) room.byteSize() - DATA;
  }

  long request() {
    return room.address();
  }

  /** Returns the address of what travels. */
  long message() {
    return room.address() + SENDER;
  }

  static int messageBytes(int dataBytes) {
    return DATA - SENDER + dataBytes;
  }

  void fill(int sender, byte[] frame, int from, int bytes, int rest) {
    room.set(ValueLayout.JAVA_INT, SENDER, sender);
    room.set(ValueLayout.JAVA_INT, BYTES, bytes);
    room.set(ValueLayout.JAVA_INT, REST, rest);
    MemorySegment.copy(frame, from, room, ValueLayout.JAVA_BYTE, DATA, bytes);
  }

  int sender() {
    return room.get(ValueLayout.JAVA_INT, SENDER);
  }

  int bytes() {
    return room.get(ValueLayout.JAVA_INT, BYTES);
  }

  int rest() {
    return room.get(ValueLayout.JAVA_INT, REST);
  }

  void copyTo(byte[] frame, int at) {
    MemorySegment.copy(room, ValueLayout.JAVA_BYTE, DATA, frame, at, bytes());
  }

  /** Returns whether the request has completed. Asking also lets MPI make progress. */
  @DontInline
  boolean isDone() {
    Mpi.check(Mpi.MPI_Test(request(), room.address() + FLAG, noStatus));
    return room.get(ValueLayout.JAVA_INT, FLAG) != 0;
  }
}
