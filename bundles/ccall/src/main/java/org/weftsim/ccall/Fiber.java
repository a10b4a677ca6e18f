package org.weftsim.ccall;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import org.weftsim.run.RunFailure;

/**
 * A stack on which one C call runs at a time, on whichever thread calls {@link #run}. Between two
 * of those the call stands still, and may be dropped.
 */
final class Fiber implements AutoCloseable {
  /** Why the call has stopped, in the order of the runtime's {@code enum stop}. */
  enum Stop {
    RETURNED,
    FAULTED,
    /** It has used a few milliseconds of the processor. */
    TICKED,
    PRINTED_OUT,
    PRINTED_ERR,
    FAILED
  }

  /** The most other LPs that a call may follow references into. */
  static final int MOST_PEERS = 512;

  private static final Stop[] STOPS = Stop.values();

  private final long handle;
  private final long[] report = new long[2];

  Fiber() {
    CRuntime.load();
    handle = CRuntime.weft_fiber_new();
    if (handle == 0) {
      throw shortage("memory for its stack; raise 'ulimit -v'");
    }
  }

  void begin(Request request) {
    if (CRuntime.weft_fiber_begin(handle, request.words()) != 0) {
      throw shortage("memory for its library's variables");
    }
  }

  Stop run() {
    int stop = CRuntime.weft_fiber_run(handle, report);
    if (stop < 0) {
      throw shortage("timer; raise 'ulimit -i'");
    }
    return STOPS[stop];
  }

  long integerResult() {
    return report[0];
  }

  long realResult() {
    return report[1];
  }

  long faultAddress() {
    return report[0];
  }

  boolean faultWasWrite() {
    return report[1] != 0;
  }

  /** Returns what the call has printed, or why it has failed. */
  byte[] text() {
    return Addresses.at(report[0], report[1]).toArray(JAVA_BYTE);
  }

  /** Returns the LP that the call has put in a stock of its peers' view, or -1. */
  int peerIn(int stock) {
    return CRuntime.weft_fiber_peer(handle, stock);
  }

  /** Forgets the call, wherever it stands. */
  void end() {
    CRuntime.weft_fiber_end(handle);
  }

  @Override
  public void close() {
    CRuntime.weft_fiber_free(handle);
  }

  private static RunFailure shortage(String what) {
    return new RunFailure(RunFailure.Kind.RESOURCE, "a call into C can get no " + what);
  }
}
