package org.weftsim.run;

/**
 * One rank's connection to the others. Frames between two ranks arrive whole and in order. A run
 * takes part as a rank if its settings have one attached.
 *
 * <p>One thread calls it at a time, except that any may {@link #pause}.
 */
public interface Network {
  /** Takes frames. The bytes are valid during the call. */
  interface Receiver {
    /** Takes one frame. */
    void frame(int from, byte[] bytes, int length);
  }

  /** Returns this rank's number, from 0. */
  int rank();

  /** Returns the number of ranks. */
  int ranks();

  /** Returns the number of ranks on this machine, this one included. */
  int neighbours();

  /** Returns how many of those may run on this rank's cores. A launcher may give each its own. */
  default int coreSharers() {
    return neighbours();
  }

  /** Sends a copy of a frame to another rank, and never waits. */
  void send(int to, byte[] bytes, int length);

  /** Hands over one frame if any has come, and returns whether one had. */
  boolean receive(Receiver receiver);

  /** Returns whether so much has yet to be taken in by others that this rank should hold back. */
  boolean isCongested();

  /**
   * Lets others work, for a caller that can only go on once a frame comes, and has paused so often.
   */
  void pause(int times);

  /**
   * Sends and receives no more, and waits until the others do so too. After a failure it gives up
   * on them within seconds.
   */
  void leave(boolean failed);
}
