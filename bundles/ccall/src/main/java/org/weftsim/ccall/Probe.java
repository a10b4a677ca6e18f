package org.weftsim.ccall;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.util.function.Consumer;
import org.weftsim.spi.PageView;

/** Touches a page view from C, as a model's code would. It is for tests and benchmarks. */
public final class Probe implements AutoCloseable {
  private final Fiber fiber = new Fiber();
  private final long memmove =
      Pointer.nativeValue(
          NativeLibrary.getInstance(Platform.C_LIBRARY_NAME).getFunction("memmove"));

  /** Creates a probe, for one thread at a time. */
  public Probe() {}

  /**
   * Copies bytes into or out of a view. The action hears each fault, and must open its page or
   * throw.
   */
  public void copy(PageView view, long from, long to, long bytes, Consumer<PageView.Fault> action) {
    Request request = new Request(0, memmove);
    request.addInteger(to);
    request.addInteger(from);
    request.addInteger(bytes);
    fiber.begin(request);
    for (Fiber.Stop stop = fiber.run(); stop != Fiber.Stop.RETURNED; stop = fiber.run()) {
      if (stop == Fiber.Stop.FAULTED) {
        PageView.Fault fault = view.explain(fiber.faultAddress(), fiber.faultWasWrite());
        if (fault != null) {
          action.accept(fault);
        }
      }
    }
  }

  @Override
  public void close() {
    fiber.close();
  }
}
