package org.weftsim.kernel.control;

/** Every number that the choice of a mode rests on. Times are nanoseconds of wall time. */
final class Constants {
  private static final long MILLI = 1_000_000;

  // Measuring.

  /** Events that run one by one come back to the controller about this often. */
  static final long BATCH = 4 * MILLI;

  /** The same on ranks, where a cut can take milliseconds. */
  static final long BATCH_ON_RANKS = 40 * MILLI;

  static final long FIRST_BATCH_ON_RANKS = 128;
  static final long LARGEST_BATCH = 1 << 16;

  /** A rate is taken over this long. */
  static final long SAMPLE = 25 * MILLI;

  /** The same for a window on one thread, which holds up all the others. */
  static final long WINDOW_SAMPLE = 10 * MILLI;

  /** No forecast is made until the rate has not jumped for this long. */
  static final long SETTLING = 250 * MILLI;

  /** A sample of one core goes on for this long, if that beats a mode that was chosen. */
  static final long LONGEST_SAMPLE = 800 * MILLI;

  /** The JIT is watched over this long, since the system counts processor time in 10 ms. */
  static final long JIT_SAMPLE = 80 * MILLI;

  /** The JIT is quiet once a run on one thread keeps fewer cores than this busy. */
  static final double QUIET_CORES = 1.4;

  /**
   * With no core of its own it takes so many times as long, and is quiet below this share of one.
   */
  static final int SHARED_JIT_SLOWDOWN = 5;

  static final double QUIET_SHARE = 0.15;

  // Forecasts.

  /** What Time Warp adds to an event: 55 to 350 ns by the machine. A vain start costs most. */
  static final double TIME_WARP_PER_EVENT = 200;

  static final double TIME_WARP_PER_RENDEZVOUS = 1500;

  /** What stamps add to an event, and to each touch of another LP or written global. */
  static final double STAMPS_PER_EVENT = 200;

  static final double STAMPS_PER_RENDEZVOUS = 250;

  /** Events with so many loop turns and calls are heavy. */
  static final double HEAVY_WORK = 300;

  /** About what a compiled loop turn or call takes, with the code around it. */
  static final double NANOS_PER_WORK = 2;

  /** Beside so much work stamps cost little, even before they have been compiled. */
  static final double VERY_HEAVY_WORK = 3000;

  /** Heavy events suit Time Warp if LPs have so many bytes, and events so few rendezvous. */
  static final long LARGE_LP = 4096;

  static final double FEW_RENDEZVOUS = 0.05;

  /** What stamps must save to be worth compiling, for heavy events and for others. */
  static final long STAMPS_START = 300 * MILLI;

  static final long LIGHT_STAMPS_START = 1200 * MILLI;

  /** What a core does while the others are busy too, as a share of what it does alone. */
  static final double CORE_SHARE = 0.9;

  /** What Time Warp must save to be worth compiling. */
  static final long TIME_WARP_START = 2500 * MILLI;

  /** Events beside which its overhead is this small need no forecast, and may get heavier still. */
  static final double NEGLIGIBLE = 0.03;

  /** What stocks add to an event on one core, over the Java heap. */
  static final double STOCKS_PER_EVENT = 150;

  static final double STOCKS_PER_RENDEZVOUS = 60;
  static final double STOCKS_PER_BYTE = 2;

  /** The heap looks faster where that is this share of an event. */
  static final double STOCKS_OVERHEAD = 0.3;

  /** No more of an event than this is put down to stocks. */
  static final double MOST_OVERHEAD = 0.6;

  /** Events mostly touch peers if each has so many rendezvous, and so few loop turns for each. */
  static final double MANY_RENDEZVOUS = 0.5;

  static final double WORK_PER_RENDEZVOUS = 100;

  // Parallel modes.

  /** Whoever chooses workers means even a short run to speculate event by event. */
  static final long EVENTS_BEFORE_WINDOWS = 2048;

  /** What a parallel mode may lose against one core before it is given up. */
  static final long SLOWDOWN = 250 * MILLI;

  /** A mode that the user has chosen loses only beyond so many times the time of one core. */
  static final double FORCED_LOSS = 1.2;

  /**
   * For so long, ranks that share a machine wait for each other's compilers, and may lose so much.
   */
  static final long RANK_WARM_UP = 6000 * MILLI;

  static final double COLD_RANK_LOSS = 12;

  /** On ranks, a strategy that suits the model may lose so many times {@link #SLOWDOWN}. */
  static final int RANK_PATIENCE = 8;

  /** One core is timed again after a term of all threads, and each term is twice the last. */
  static final long FIRST_TERM = 800 * MILLI;

  static final long LONGEST_TERM = 5000 * MILLI;

  /** A term is at least so many times as long as the sample before it, whose cuts may be slow. */
  static final int TERM_PER_SAMPLE = 50;

  /** All threads have not lost if events have merely become so many times as heavy. */
  static final double HEAVIER = 1.5;

  /** A mode rests this long once it has lost, so that the loss is small beside it. */
  static final long REST_AFTER_LOSS = 30 * SLOWDOWN;

  /** Windows keep to one thread for this long after a loss, and twice as long after the next. */
  static final long FIRST_SOLO = 300 * MILLI;

  /** They rest after so many losses in a row. */
  static final int LOSSES_TO_REST = 3;

  /** Windows rest this long once they are blocked, and twice as long each further time. */
  static final long FIRST_REST = 2000 * MILLI;

  static final long LONGEST_REST = 64 * FIRST_REST;

  /** A rest lasts at least so many times the turn that was blocked. */
  static final int REST_PER_TURN = 50;

  static final int INSISTENT_REST_PER_TURN = 4;

  /** Beside events that take this long stamps cost little, and let workers run out of step. */
  static final double HEAVY_FOR_WINDOWS = 2000;

  /** Such events go to stamps if buckets use less than this share of the threads. */
  static final double WINDOW_EFFICIENCY = 0.65;

  // Moving between the Java heap and stocks.

  /** The two places are compared over this long, which takes in their collections. */
  static final long SPAN = 200 * MILLI;

  /** What a hand-over takes: loading and a cold copy, and more for each byte of state. */
  static final long HAND_OVER = 200 * MILLI;

  static final double HAND_OVER_PER_BYTE = 30;

  /** What compiling costs after a hand-over, where events are light. */
  static final long COMPILING = 1200 * MILLI;

  /** The same where a few hot methods take all the time, or the heap needs little code. */
  static final long QUICK_COMPILING = 900 * MILLI;

  /** Trials may lose this share of the run. */
  static final double TRIAL_SHARE = 0.03;

  /** The same where the other place looks faster. */
  static final double PROMISING_TRIAL_SHARE = 0.07;

  /** A run may stop at any time, so it counts as at most so many times as long as it has run. */
  static final int FORESIGHT = 4;

  /** Stocks look faster where an event takes this long, divided by the threads. */
  static final double HEAVY_FOR_HEAP = 20_000;

  /** What a move is expected to save of the time left. */
  static final double EXPECTED_GAIN = 0.25;

  /** Stocks win a trial if they take at most this share of the heap's time; the heap wins ties. */
  static final double MARGIN = 0.85;

  /** The next trial waits until the run is so many times as old. */
  static final int TRIAL_SPACING = 8;

  static final long LONGEST_TRIAL = 8000 * MILLI;

  private Constants() {}
}
