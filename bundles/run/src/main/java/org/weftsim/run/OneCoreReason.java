package org.weftsim.run;

/** Why a run has kept to one core. */
public enum OneCoreReason {
  CHOSEN("the options asked for that"),
  ONE_WORKER("it has one LP, or one core to run on"),
  HEAP_STATE("its collections are faster on the Java heap"),
  HEAP_MEASURED("the Java heap was faster in a trial"),
  CANNOT_MOVE("its state cannot leave the Java heap"),
  LIGHT_EVENTS("its events are too light for a second core to pay"),
  SHARED_STATE("its events often touch other LPs or statics"),
  NO_LOOKAHEAD("its LPs send to each other with too little delay"),
  LARGE_STATE("its state is too large to log for each window"),
  MUCH_OUTPUT("its events print too much at once for a window"),
  CALLS_C("windows do not serve a model that calls C"),
  THREADS_LOST("more cores were no faster in a trial"),
  TOO_SHORT("it was too short for more cores to pay"),
  CUTS("its events kept needing all workers to stop");

  private final String text;

  OneCoreReason(String text) {
    this.text = text;
  }

  /** Returns the words that follow "it stayed on one core because". */
  public String text() {
    return text;
  }
}
