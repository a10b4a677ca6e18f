package org.weftsim.report;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The plots of a page: a place for each in the markup, and the data that its script draws. */
final class Plots {
  /** How the points are joined. The script knows these names. */
  enum Shape {
    LINE,
    STEPS,
    BINS,
    LOGARITHMIC_BINS
  }

  record Curve(String label, List<? extends Number> values) {}

  /** A dashed vertical line with a label. */
  record Mark(double at, String label) {}

  /** One plot. */
  record Plot(
      String title, Shape shape, Curve across, String unit, List<Curve> curves, List<Mark> marks) {}

  private final List<Plot> plots = new ArrayList<>();

  void add(Html page, Plot plot) {
    page.markup("<figure>").element("figcaption", plot.title());
    page.markup("<div id=\"plot-" + plots.size() + "\"></div></figure>\n");
    plots.add(plot);
  }

  /** Adds the data of all plots to the page, for its script. */
  void writeData(Html page) throws IOException {
    page.data(
        "data",
        json -> {
          json.writeStartArray();
          for (Plot plot : plots) {
            write(plot, json);
          }
          json.writeEndArray();
        });
  }

  private static void write(Plot plot, JsonGenerator json) throws IOException {
    json.writeStartObject();
    json.writeStringField("shape", plot.shape().name());
    json.writeStringField("unit", plot.unit());
    json.writeArrayFieldStart("curves");
    write(plot.across(), json);
    for (Curve curve : plot.curves()) {
      write(curve, json);
    }
    json.writeEndArray();
    json.writeArrayFieldStart("marks");
    for (Mark mark : plot.marks()) {
      if (Double.isFinite(mark.at())) {
        json.writeStartObject();
        json.writeNumberField("at", mark.at());
        json.writeStringField("label", mark.label());
        json.writeEndObject();
      }
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  /** A value that is not finite leaves a gap. */
  private static void write(Curve curve, JsonGenerator json) throws IOException {
    json.writeStartObject();
    json.writeStringField("label", curve.label());
    json.writeArrayFieldStart("values");
    for (Number value : curve.values()) {
      if (Double.isFinite(value.doubleValue())) {
        json.writeNumber(value.doubleValue());
      } else {
        json.writeNull();
      }
    }
    json.writeEndArray();
    json.writeEndObject();
  }
}
