package org.weftsim.engine;

/**
 * Runs the C code of one run. Saved runs hold their own copy of {@code NativeLp}, which uses this,
 * {@link NativeCall} and {@link NativeState}, so the three may only be added to.
 */
public interface NativeCalls {
  /** The most LPs that may have C memory. */
  int MOST_LPS = 1 << 15;

  /** The most C memory that an LP may have. */
  int MOST_BYTES = 1 << 28;

  /** Returns those of the model code that is calling. */
  static NativeCalls current() {
    return Host.current().natives();
  }

  /** Chooses where C memory lies. State holds pointers, so the number is state too. */
  int chooseHome();

  /** Makes a call and stores what it wrote. One that throws has written nothing. */
  void run(NativeCall call, NativeState state);
}
