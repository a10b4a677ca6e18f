package org.weftsim.report;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.weftsim.model.Footage;

/** Turns a movie into frames of changes, and puts them on a page with the controls to play them. */
final class MoviePlayer {
  /** These take a page about 10 MB. */
  private static final int MOST_NUMBERS = 2_000_000;

  private static final int KEY = 1;
  private static final int VALUE = 2;

  /** A frame's number, and where each of its changes starts in the footage. */
  private record Frame(double number, List<Integer> changes) {}

  private final Footage footage;
  private final double[] changes;
  private final int[] inOrder;

  MoviePlayer(Footage footage) {
    this.footage = footage;
    double[] all = footage.changes().toArray();
    changes = all;
    inOrder =
        IntStream.range(0, all.length / footage.stride())
            .mapToObj(change -> change * footage.stride())
            .sorted(Comparator.comparingDouble(at -> all[at]))
            .mapToInt(Integer::intValue)
            .toArray();
  }

  void write(String title, int number, Html page) throws IOException {
    page.markup("<figure class=\"movie\">").element("figcaption", title);
    if (inOrder.length == 0) {
      page.element("p", "Nothing was recorded.").markup("</figure>\n");
      return;
    }
    double step = footage.step();
    List<Frame> frames = frames(step);
    while (frames.size() > 2
        && frames.stream().mapToLong(frame -> frame.changes().size()).sum() * (footage.stride() - 1)
            > MOST_NUMBERS) {
      step *= 2;
      frames = frames(step);
    }
    page.markup(
        """
        <div class="controls"><button type="button">Play</button><input type="range" aria-label="Time"><output></output></div>
        <canvas></canvas><div class="key"></div>
        """);
    if (step > footage.step()) {
      page.element(
          "p",
          "To keep the page small, it shows one frame in "
              + Numbers.real(step / footage.step())
              + ".");
    }
    page.data("movie-" + number, data(frames, step)).markup("</figure>\n");
  }

  /** Returns the frames in which anything changes, each with the last change of a cell or point. */
  private List<Frame> frames(double step) {
    List<Frame> frames = new ArrayList<>();
    Map<Double, Integer> shown = new HashMap<>();
    for (int next = 0; next < inOrder.length; ) {
      double number = Footage.frameOf(changes[inOrder[next]], step);
      Map<Double, Integer> latest = new TreeMap<>();
      for (;
          next < inOrder.length && Footage.frameOf(changes[inOrder[next]], step) == number;
          next++) {
        latest.put(changes[inOrder[next] + KEY], inOrder[next]);
      }
      latest.entrySet().removeIf(change -> isSame(shown.get(change.getKey()), change.getValue()));
      shown.putAll(latest);
      if (!latest.isEmpty() || next == inOrder.length) {
        frames.add(new Frame(number, List.copyOf(latest.values())));
      }
    }
    return frames;
  }

  private boolean isSame(@Nullable Integer before, int now) {
    return before != null
        && Arrays.equals(
            changes,
            before + VALUE,
            before + footage.stride(),
            changes,
            now + VALUE,
            now + footage.stride());
  }

  private Html.Data data(List<Frame> frames, double step) {
    return json -> {
      json.writeStartObject();
      json.writeStringField("scene", footage.scene().name());
      json.writeNumberField("width", footage.width());
      json.writeNumberField("height", footage.height());
      json.writeNumberField("step", step);
      json.writeStringField("label", footage.words().value());
      json.writeStringField("timeUnit", footage.words().timeUnit());
      json.writeArrayFieldStart("states");
      for (String state : footage.words().states()) {
        json.writeString(state);
      }
      json.writeEndArray();
      json.writeArrayFieldStart("frames");
      for (Frame frame : frames) {
        json.writeStartArray();
        write(frame.number(), json);
        for (int at : frame.changes()) {
          for (int part = KEY; part < footage.stride(); part++) {
            write(changes[at + part], json);
          }
        }
        json.writeEndArray();
      }
      json.writeEndArray();
      json.writeEndObject();
    };
  }

  /** A picture needs no more digits than a float has. */
  private static void write(double number, JsonGenerator json) throws IOException {
    if (Double.isNaN(number)) {
      json.writeNull();
    } else if (number == Math.rint(number) && Math.abs(number) < 1e15) {
      json.writeNumber((long) number);
    } else if (Float.isFinite((float) number)) {
      json.writeNumber((float) number);
    } else {
      json.writeNumber(number);
    }
  }
}
