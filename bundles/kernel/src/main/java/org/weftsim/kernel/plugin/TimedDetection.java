package org.weftsim.kernel.plugin;

import java.util.BitSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.weftsim.spi.Detection;
import org.weftsim.spi.Meters;
import org.weftsim.spi.PageView;
import org.weftsim.spi.PageView.Fault;

/**
 * Times the views of a detection plugin. Their calls go to the system, beside which the clock is
 * cheap.
 */
public final class TimedDetection implements Detection {
  private final Detection detection;
  private final Meters.Timer opening;
  private final Meters.Timer explaining;
  private final Meters.Timer listing;
  private final Meters.Timer closing;

  /** Opens a plugin for a run. */
  public TimedDetection(Provider plugin) {
    detection = plugin.call(Detection.class, "open", own -> own.open(plugin.meters()));
    opening = plugin.sharedTimer("open");
    explaining = plugin.sharedTimer("explain");
    listing = plugin.sharedTimer("dirty");
    closing = plugin.sharedTimer("close");
  }

  @Override
  public Optional<String> obstacle() {
    return detection.obstacle();
  }

  @Override
  public boolean guardsPages() {
    return detection.guardsPages();
  }

  @Override
  public PageView newView(long address, int stocks) {
    return new TimedView(detection.newView(address, stocks));
  }

  private final class TimedView implements PageView {
    private final PageView view;

    TimedView(PageView view) {
      this.view = view;
    }

    @Override
    public long base() {
      return view.base();
    }

    @Override
    public void open(int stock, int page, int pages, long source, boolean written) {
      long started = opening.start();
      view.open(stock, page, pages, source, written);
      opening.stop(started);
    }

    @Override
    public @Nullable Fault explain(long address, boolean write) {
      long started = explaining.start();
      Fault fault = view.explain(address, write);
      explaining.stop(started);
      return fault;
    }

    @Override
    public BitSet dirty(int stock) {
      long started = listing.start();
      BitSet dirty = view.dirty(stock);
      listing.stop(started);
      return dirty;
    }

    @Override
    public void close(int stock) {
      long started = closing.start();
      view.close(stock);
      closing.stop(started);
    }

    @Override
    public void close() {
      view.close();
    }
  }
}
