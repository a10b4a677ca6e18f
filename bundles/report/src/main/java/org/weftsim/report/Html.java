package org.weftsim.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;

/** A page in the making. Only this class writes markup around a text, so all text is escaped. */
final class Html {
  /** A cell that is set flush right, in figures of equal width. */
  record Figure(String text) {}

  /** What writes a JSON value. */
  interface Data {
    void writeTo(JsonGenerator json) throws IOException;
  }

  private final StringBuilder page = new StringBuilder();

  /** Appends markup that holds nothing of a model's or a user's. */
  Html markup(String trusted) {
    page.append(trusted);
    return this;
  }

  /** Appends an element that holds a text. */
  Html element(String tag, String text) {
    return markup("<" + tag + ">").text(text).markup("</" + tag + ">\n");
  }

  Html text(String text) {
    for (int i = 0; i < text.length(); i++) {
      char letter = text.charAt(i);
      switch (letter) {
        case '&' -> page.append("&amp;");
        case '<' -> page.append("&lt;");
        case '>' -> page.append("&gt;");
        case '"' -> page.append("&quot;");
        default -> page.append(letter);
      }
    }
    return this;
  }

  /** Appends JSON for a script, in such a way that no text in it can end its element. */
  Html data(String id, Data data) throws IOException {
    StringWriter text = new StringWriter();
    JsonFactory factory = JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();
    try (JsonGenerator json = factory.createGenerator(text)) {
      data.writeTo(json);
    }
    markup("<script type=\"application/json\" id=\"").text(id).markup("\">");
    return markup(text.toString().replace("<", "\\u003c")).markup("</script>\n");
  }

  /** Appends a table, unless it has no rows. A cell is a {@link Figure}, or shown as its text. */
  Html table(String id, List<String> heads, List<List<Object>> rows) {
    if (rows.isEmpty()) {
      return this;
    }
    markup("<div class=\"scroll\"><table id=\"").text(id).markup("\">\n<thead><tr>");
    for (int i = 0; i < heads.size(); i++) {
      cell(
          "th", rows.getFirst().get(i) instanceof Figure ? new Figure(heads.get(i)) : heads.get(i));
    }
    markup("</tr></thead>\n<tbody>\n");
    for (List<Object> row : rows) {
      markup("<tr>");
      row.forEach(value -> cell("td", value));
      markup("</tr>\n");
    }
    return markup("</tbody></table></div>\n");
  }

  private void cell(String tag, Object value) {
    if (value instanceof Figure figure) {
      markup("<" + tag + " class=\"figure\">").text(figure.text());
    } else {
      markup("<" + tag + ">").text(value.toString());
    }
    markup("</" + tag + ">");
  }

  @Override
  public String toString() {
    return page.toString();
  }
}
