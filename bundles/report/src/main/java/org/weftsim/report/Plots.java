package org.weftsim.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import org.weftsim.run.Timeline;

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

  /** One plot. Its marks stand at their wall times. */
  record Plot(
      String title,
      Shape shape,
      Curve across,
      String unit,
      List<Curve> curves,
      List<Timeline.Mark> marks) {}

  private final List<Plot> plots = new ArrayList<>();

  void add(Html page, Plot plot) {
    page.markup("<figure>").element("figcaption", plot.title());
    page.markup("<div id=\"plot-" + plots.size() + "\"></div></figure>\n");
    plots.add(plot);
  }

  /** Returns the data as JSON that no text in it can take out of a script element. */
  String json() throws IOException {
    StringWriter text = new StringWriter();
    JsonFactory factory = JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();
    try (JsonGenerator json = factory.createGenerator(text)) {
      json.writeStartArray();
      for (Plot plot : plots) {
        write(plot, json);
      }
      json.writeEndArray();
    }
    return text.toString().replace("<", "\\u003c");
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
    for (Timeline.Mark mark : plot.marks()) {
      json.writeNumber(mark.seconds());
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
