package org.weftsim.ccall;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Host;
import org.weftsim.engine.NativeCall;
import org.weftsim.engine.NativeState;
import org.weftsim.spi.PageView;

/**
 * One call from its start to its end: serves it each time that it stops, then stores what it wrote.
 * No C frame is on the thread's stack meanwhile, so the event may be suspended or undone.
 */
final class Call {
  private static final int OWN_PAGES_AT_FIRST = 8;
  private static final int PEERS_PAGES_AT_FIRST = 2;

  private final NativeCall call;
  private final NativeState state;
  private final @Nullable LoadedLibrary library;
  private final PageView home;
  private final CallResources resources;
  private final Fiber fiber;
  private final Runnable beforeMeeting;
  private final Region own;
  private final Map<Integer, Region> peers = new TreeMap<>();

  /** Holds the copies of strings, which are freed once they are unreachable. */
  private final List<MemorySegment> texts = new ArrayList<>();

  Call(
      NativeCall call,
      NativeState state,
      @Nullable LoadedLibrary library,
      CallResources resources,
      Runnable beforeMeeting) {
    this.call = call;
    this.state = state;
    this.library = library;
    this.home = resources.home();
    this.resources = resources;
    this.fiber = resources.fiber();
    this.beforeMeeting = beforeMeeting;
    this.own =
        new Region(state, call.lp(), home, call.lp(), resources.staging(), OWN_PAGES_AT_FIRST);
  }

  void run(long function) {
    Request request = new Request(library == null ? 0 : library.handle(), function);
    request.place(home.base(), resources.peers().base(), call.lp(), state.lps());
    for (int i = 0; i < call.arguments().size(); i++) {
      add(request, i);
    }
    own.open(0, true);
    fiber.begin(request);
    while (goesOn(fiber.run())) {}
    call.returned(fiber.integerResult(), fiber.realResult());
    own.store();
    peers.values().forEach(Region::store);
  }

  /** Closes every page, and drops the call if it has not returned. */
  void end() {
    fiber.end();
    own.close();
    peers.values().forEach(Region::close);
  }

  private void add(Request request, int index) {
    switch (call.arguments().get(index)) {
      case null -> request.addInteger(0);
      case NativeCall.Reference reference -> request.addReference(reference.word());
      case Double real -> request.addReal(Double.doubleToRawLongBits(real));
      case Float real -> request.addReal(Float.floatToRawIntBits(real));
      case Long whole -> request.addInteger(whole);
      case Integer whole -> request.addInteger(whole);
      case Short whole -> request.addInteger(whole);
      case Byte whole -> request.addInteger(whole);
      case Character whole -> request.addInteger(whole);
      case Boolean truth -> request.addInteger(truth ? 1 : 0);
      case String text -> {
        texts.add(Arena.ofAuto().allocateFrom(text));
        request.addInteger(texts.getLast().address());
      }
      default ->
          throw new IllegalArgumentException(
              "argument %d of %s cannot go to C; pass a primitive, a String, a NativeBlock or null"
                  .formatted(index + 1, call.function()));
    }
  }

  private boolean goesOn(Fiber.Stop stop) {
    switch (stop) {
      case RETURNED -> {}
      case FAULTED -> serve(fiber.faultAddress(), fiber.faultWasWrite());
      case TICKED -> Host.current().refuel();
      case PRINTED_OUT -> Host.current().out().writeBytes(fiber.text());
      case PRINTED_ERR -> Host.current().err().writeBytes(fiber.text());
      case FAILED -> throw failure(new String(fiber.text(), UTF_8));
    }
    return stop != Fiber.Stop.RETURNED;
  }

  private void serve(long address, boolean write) {
    long atHome = Long.divideUnsigned(address - home.base(), PageView.STOCK_BYTES);
    long inPeers = Long.divideUnsigned(address - resources.peers().base(), PageView.STOCK_BYTES);
    int peer = inPeers < Fiber.MOST_PEERS ? fiber.peerIn((int) inPeers) : -1;
    if (atHome == call.lp()) {
      open(own, explain(home, address, write), true);
    } else if (peer >= 0) {
      PageView.Fault fault = explain(resources.peers(), address, write);
      open(peers.computeIfAbsent((int) inPeers, stock -> meet(peer, stock)), fault, write);
    } else if (atHome < state.lps()) {
      throw failure(
          "it followed a plain pointer into LP %d; pass it through weft_reach, or keep a weft_ref"
              .formatted(state.idOf((int) atHome)));
    } else if (write && library != null && library.hasVariableAt(address)) {
      throw failure(
          "it wrote to a static or global variable, which would not roll back; keep the value in a"
              + " block, or name the library withStatics()");
    } else {
      throw failure("it followed a null or stray pointer");
    }
  }

  private static PageView.@Nullable Fault explain(PageView view, long address, boolean write) {
    try {
      return view.explain(address, write);
    } catch (IllegalStateException e) {
      throw CallSession.refused(e);
    }
  }

  private Region meet(int peer, int stock) {
    beforeMeeting.run();
    return new Region(
        state, peer, resources.peers(), stock, resources.staging(), PEERS_PAGES_AT_FIRST);
  }

  private void open(Region region, PageView.@Nullable Fault fault, boolean written) {
    if (fault == null) {
      return;
    } else if (region.isOpen(fault.page())) {
      throw failure("it tried to run data as code");
    } else if (!region.open(fault.page(), written)) {
      throw failure("it went past the end of LP " + state.idOf(region.lp()) + "'s C memory");
    }
  }

  private IllegalStateException failure(String why) {
    String function = library == null ? call.function().replace("weft_", "") : call.function();
    return new IllegalStateException("the C function " + function + " failed: " + why);
  }
}
