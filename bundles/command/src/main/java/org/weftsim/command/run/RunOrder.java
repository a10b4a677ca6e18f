package org.weftsim.command.run;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.weftsim.command.input.Mistakes;
import org.weftsim.command.source.ModelJar;
import org.weftsim.run.Mode;
import org.weftsim.run.Plan;
import org.weftsim.run.Settings;
import org.weftsim.run.Steering;
import org.weftsim.run.TableFeed;
import org.weftsim.run.WhatIf;
import org.weftsim.save.SaveFile;

/**
 * What rank 0 tells the others, so that they start the run that it is about to.
 *
 * @param options what the settings leave out: the jars to deploy, the tuning, the trace and whether
 *     rows are kept
 */
record RunOrder(ModelJar jar, Settings settings, RunOptions options) {
  /** Returns it as a frame, given the jars and the plugins' settings that are in force. */
  byte[] encode(List<Path> deployed, Map<String, String> tuning) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      write(Stream.of(jar.name()), out);
      byte[] classes = jar.bytes();
      out.writeInt(classes.length);
      out.write(classes);
      write(deployed.stream(), out);
      write(tuning.entrySet().stream().map(each -> each.getKey() + "=" + each.getValue()), out);
      write(Stream.ofNullable(options.keep.trace), out);
      write(options.keep.traceLps.stream(), out);
      write(Stream.ofNullable(options.keep.traceTime), out);
      write(Stream.ofNullable(options.memory), out);
      write(settings.parameters(), out);
      write(settings.until().stream().boxed(), out);
      out.writeLong(settings.seed());
      write(settings.workers().stream().boxed(), out);
      write(settings.check().stream().boxed(), out);
      write(settings.plugins(), out);
      Plan plan = settings.plan();
      write(plan.mode().stream().map(Mode::word), out);
      write(
          plan.swaps().stream()
              .flatMap(swap -> Stream.of("" + swap.time(), swap.role(), swap.name())),
          out);
      out.writeBoolean(plan.paused());
      out.writeBoolean(plan.tunesPlugins());
      out.writeBoolean(
          settings.attachment(TableFeed.class).filter(TableFeed::keepsRows).isPresent());
      Optional<SaveFile> save = settings.attachment(SaveFile.class);
      write(save.stream().map(file -> file.path().toAbsolutePath()), out);
      write(save.map(file -> file.changes().parameters()).orElse(Map.of()), out);
      out.writeBoolean(settings.attachment(Steering.Wanted.class).isPresent());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** Reads one for a rank at a site, whose default memory is its own machine's. */
  static RunOrder decode(byte[] frame, RunSite site, Screen screen) {
    try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(frame))) {
      ModelJar jar = ModelJar.restored(list(in).getFirst(), in.readNBytes(in.readInt()));
      RunOptions options = new RunOptions();
      options.site = site;
      options.plugins.deploy = list(in).stream().map(Path::of).toList();
      options.plugins.tune = list(in);
      options.keep.trace = optional(in).map(Path::of).orElse(null);
      options.keep.traceLps = list(in);
      options.keep.traceTime = optional(in).orElse(null);
      options.memory = optional(in).orElse(null);
      Settings settings =
          new Settings(
              map(in),
              list(in).stream().mapToDouble(Double::parseDouble).findFirst(),
              in.readLong(),
              list(in).stream().mapToInt(Integer::parseInt).findFirst(),
              list(in).stream().mapToLong(Long::parseLong).findFirst(),
              options.memoryBytes(),
              map(in),
              screen.out(),
              screen.err(),
              new Plan(
                  optional(in).map(Mode::named),
                  swaps(list(in)),
                  in.readBoolean(),
                  in.readBoolean()));
      // Only rank 0 writes tables, so any folder stands for its own.
      options.keep.csv = in.readBoolean() ? Path.of("") : null;
      Optional<String> save = optional(in);
      WhatIf changes = new WhatIf(map(in), OptionalLong.of(settings.seed()), _ -> {});
      if (save.isPresent()) {
        settings = openShare(Path.of(save.get())).branch(settings, changes);
      }
      return new RunOrder(
          jar, in.readBoolean() ? settings.attach(new Steering.Wanted()) : settings, options);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The run closes it once it has loaded its share. */
  private static SaveFile openShare(Path file) {
    try {
      return SaveFile.openShare(file);
    } catch (IOException e) {
      throw Mistakes.unreadable(file, e);
    }
  }

  private static void write(Map<String, String> map, DataOutputStream out) throws IOException {
    write(map.entrySet().stream().flatMap(each -> Stream.of(each.getKey(), each.getValue())), out);
  }

  private static void write(Stream<?> values, DataOutputStream out) throws IOException {
    List<String> texts = values.map(Object::toString).toList();
    out.writeInt(texts.size());
    for (String text : texts) {
      out.writeInt(text.length());
      out.writeChars(text);
    }
  }

  private static List<String> list(DataInputStream in) throws IOException {
    List<String> texts = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      char[] text = new char[in.readInt()];
      for (int i = 0; i < text.length; i++) {
        text[i] = in.readChar();
      }
      texts.add(new String(text));
    }
    return texts;
  }

  private static Optional<String> optional(DataInputStream in) throws IOException {
    return list(in).stream().findFirst();
  }

  private static Map<String, String> map(DataInputStream in) throws IOException {
    List<String> texts = list(in);
    Map<String, String> map = new LinkedHashMap<>();
    for (int at = 0; at < texts.size(); at += 2) {
      map.put(texts.get(at), texts.get(at + 1));
    }
    return map;
  }

  private static List<Plan.Swap> swaps(List<String> texts) {
    List<Plan.Swap> swaps = new ArrayList<>();
    for (int at = 0; at < texts.size(); at += 3) {
      swaps.add(
          new Plan.Swap(Double.parseDouble(texts.get(at)), texts.get(at + 1), texts.get(at + 2)));
    }
    return swaps;
  }
}
