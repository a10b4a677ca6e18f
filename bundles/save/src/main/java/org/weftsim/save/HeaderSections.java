package org.weftsim.save;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.weftsim.engine.Form;
import org.weftsim.run.Misuse;
import org.weftsim.run.TableSink;

/**
 * Encodes and decodes the sections that describe a save: its model, run, types, Math and tables.
 */
final class HeaderSections {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  private HeaderSections() {}

  static byte[] encode(SavedModel model) {
    HeaderSections section =
        new HeaderSections().text(model.name()).int32(model.parameters().size());
    model.parameters().forEach((name, value) -> section.text(name).text(value));
    return section.bytes(model.jar()).out.toByteArray();
  }

  static SavedModel model(Cursor in) {
    String name = in.getText();
    Map<String, String> parameters = new LinkedHashMap<>();
    for (int left = in.getInt(); left > 0; left--) {
      parameters.put(in.getText(), in.getText());
    }
    return new SavedModel(name, parameters, in.getBytes());
  }

  static byte[] encode(SavePoint run) {
    return new HeaderSections()
        .int64(run.seed())
        .int64(Double.doubleToRawLongBits(run.until()))
        .int64(Double.doubleToRawLongBits(run.time()))
        .int64(run.events())
        .int64(run.digest())
        .int32(run.lps())
        .int32(run.objects())
        .text(run.phase().name())
        .out
        .toByteArray();
  }

  static SavePoint savePoint(Cursor in) {
    SavePoint run =
        new SavePoint(
            in.getLong(),
            in.getDouble(),
            in.getDouble(),
            in.getLong(),
            in.getLong(),
            in.getInt(),
            in.getInt(),
            in.getConstant(SavePoint.Phase.class));
    Damage.unless(
        run.until() >= 0 && Double.compare(run.time(), 0) >= 0 && Double.isFinite(run.time()),
        "its times are impossible");
    Damage.unless(
        run.events() >= 0 && run.lps() >= 0 && run.lps() <= Misuse.MAX_LPS,
        "its counts are impossible");
    return run;
  }

  static byte[] encode(List<Form> types) {
    HeaderSections section = new HeaderSections().int32(types.size());
    for (Form form : types) {
      section.text(form.sort().name()).text(form.name());
      section.int32(form.bytes()).int32(form.fields().size());
      for (Form.Field field : form.fields()) {
        section.text(field.name()).text(field.descriptor()).int32(field.offset());
      }
    }
    return section.out.toByteArray();
  }

  static List<Form> types(Cursor in) {
    int count = in.getInt();
    Damage.unless(count <= Words.TYPES, "it has too many types");
    List<Form> types = new ArrayList<>();
    while (types.size() < count) {
      Form.Sort sort = in.getConstant(Form.Sort.class);
      String name = in.getText();
      int bytes = in.getInt();
      List<Form.Field> fields = new ArrayList<>();
      for (int left = in.getInt(); left > 0; left--) {
        fields.add(new Form.Field(in.getText(), in.getText(), in.getInt()));
      }
      types.add(new Form(sort, name, bytes, fields));
    }
    return types;
  }

  static byte[] encodeMarks(List<TableSink.Mark> marks) {
    HeaderSections section = new HeaderSections().int32(marks.size());
    for (TableSink.Mark mark : marks) {
      section.text(mark.table().name()).int32(mark.table().columns().size());
      mark.table().columns().forEach(section::text);
      section.text(mark.file()).int64(mark.bytes()).int32(mark.checksum());
    }
    return section.out.toByteArray();
  }

  static List<TableSink.Mark> marks(Cursor in) {
    List<TableSink.Mark> marks = new ArrayList<>();
    for (int left = in.getInt(); left > 0; left--) {
      String name = in.getText();
      List<String> columns = new ArrayList<>();
      for (int count = in.getInt(); count > 0; count--) {
        columns.add(in.getText());
      }
      marks.add(
          new TableSink.Mark(
              new TableSink.Shape(name, List.copyOf(columns)),
              in.getText(),
              in.getLong(),
              in.getInt()));
    }
    return marks;
  }

  static byte[] encode(String text) {
    return new HeaderSections().text(text).out.toByteArray();
  }

  private HeaderSections int32(int value) {
    for (int shift = 0; shift < Integer.SIZE; shift += Byte.SIZE) {
      out.write(value >>> shift);
    }
    return this;
  }

  private HeaderSections int64(long value) {
    return int32((int) value).int32((int) (value >>> Integer.SIZE));
  }

  private HeaderSections bytes(byte[] bytes) {
    int32(bytes.length).out.writeBytes(bytes);
    return this;
  }

  private HeaderSections text(String text) {
    return bytes(text.getBytes(UTF_8));
  }
}
