package org.weftsim.save;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.weftsim.engine.Form;
import org.weftsim.run.MathBits;
import org.weftsim.run.ModelSchema;
import org.weftsim.run.Program;
import org.weftsim.run.RunFailure;
import org.weftsim.run.Settings;
import org.weftsim.run.TableSink;
import org.weftsim.run.WhatIf;

/** A save whose checksums are right. As an attachment of a run's settings, it replaces build. */
public final class SaveFile implements SavedState, AutoCloseable {
  private static final Set<Integer> KNOWN =
      Set.of(Format.MODEL, Format.RUN, Format.TYPES, Format.VALUES, Format.EVENTS);

  private final Path path;
  private final FileChannel channel;
  private final long size;
  private final List<Section> sections;
  private final SavedModel model;
  private final SavePoint savePoint;
  private final List<Form> types;
  private final Optional<String> math;
  private final boolean verified;
  private final List<TableSink.Mark> tables;
  private volatile WhatIf changes = WhatIf.NOTHING;
  private volatile boolean loaded;

  private SaveFile(Path path, FileChannel channel, boolean verified) throws IOException {
    this.verified = verified;
    this.path = path;
    this.channel = channel;
    this.size = channel.size();
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment file = channel.map(FileChannel.MapMode.READ_ONLY, 0, size, arena);
      checkPreamble(path, file);
      sections = Section.allOf(file, verified);
      for (Section section : sections) {
        Damage.unless(
            KNOWN.contains(section.tag()) || Format.isOptional(section.tag()),
            "it has a section of an unknown kind");
      }
      model = HeaderSections.model(only(sections, Format.MODEL).read(file));
      savePoint = HeaderSections.savePoint(only(sections, Format.RUN).read(file));
      types = HeaderSections.types(only(sections, Format.TYPES).read(file));
      math =
          sections.stream()
              .filter(section -> section.tag() == Format.MATH)
              .findFirst()
              .map(section -> section.read(file).getText());
      tables =
          sections.stream()
              .filter(section -> section.tag() == Format.TABLES)
              .flatMap(section -> HeaderSections.marks(section.read(file)).stream())
              .toList();
    } catch (Damage damage) {
      throw damaged(path, damage);
    }
  }

  /**
   * Opens a save. It runs no code of the model's.
   *
   * @throws RunFailure of the kind {@code USAGE} if the file is foreign, newer or damaged
   */
  public static SaveFile open(Path path) throws IOException {
    return open(path, true);
  }

  /** The same for one of several ranks, which checks only the state that it comes to read. */
  public static SaveFile openShare(Path path) throws IOException {
    return open(path, false);
  }

  private static SaveFile open(Path path, boolean verified) throws IOException {
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      throw refusal(
          path,
          Files.isDirectory(path) ? "it is a folder" : "it is no regular file; copy it to one");
    }
    FileChannel channel = FileChannel.open(path);
    try {
      return new SaveFile(path, channel, verified);
    } catch (IOException | RuntimeException | Error e) {
      channel.close();
      throw e;
    }
  }

  public SavedModel model() {
    return model;
  }

  /** Returns the {@link MathBits#name name} of the saved run's {@code Math}, if the file has it. */
  public Optional<String> math() {
    return math;
  }

  /** Returns how far the files of the tables had come, if the saved run wrote any. */
  public List<TableSink.Mark> tables() {
    return tables;
  }

  public Path path() {
    return path;
  }

  /** Returns what the run that resumes it changes. */
  public WhatIf changes() {
    return changes;
  }

  /** Returns the size of the file. */
  public long bytes() {
    return size;
  }

  @Override
  public SavePoint savePoint() {
    return savePoint;
  }

  /**
   * Returns settings that resume this save. The static initializers run again before it is loaded,
   * and what they print then is dropped, since the saved run has printed it.
   */
  public Settings resume(Settings chosen) {
    return branch(chosen, WhatIf.NOTHING);
  }

  /** The same with changes that take effect at the cut. */
  public Settings branch(Settings chosen, WhatIf wanted) {
    changes = wanted;
    return new Settings(
            wanted.over(model.parameters()),
            chosen.until(),
            seed(),
            chosen.workers(),
            chosen.check(),
            chosen.memoryBytes(),
            chosen.plugins(),
            new MutedStream(chosen.out(), () -> loaded),
            new MutedStream(chosen.err(), () -> loaded),
            chosen.plan(),
            chosen.attachments())
        .attach(this);
  }

  /**
   * Checks the state against the model's initialized classes, lends it to an engine, and closes the
   * file.
   *
   * @throws RunFailure of the kind {@code USAGE} if the state is not one that they could have
   */
  @Override
  public void load(ModelSchema schema, Readers readers, Consumer<Image> engine) {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment file = channel.map(FileChannel.MapMode.READ_ONLY, 0, size, arena);
      if (!verified && readers.count() == 1) {
        sections.forEach(section -> section.verify(file));
      }
      Image image = Image.of(file, sections, savePoint, new SavedTypes(types, schema), readers);
      new ImageValidator(image).check();
      if (seed() != savePoint.seed()) {
        image.restartStreams();
      }
      engine.accept(image);
    } catch (Damage damage) {
      throw damaged(path, damage);
    } catch (StackOverflowError e) {
      throw refusal(path, "its records or lists are nested too deeply for this engine");
    } catch (IOException | InternalError e) {
      // The latter is how the JVM reports a mapped file that shrank, or a failing disk.
      throw refusal(path, "it could not be read to its end (" + e.getMessage() + ")");
    } finally {
      loaded = true;

      close();
    }
  }

  @Override
  public void applyChanges(Program program) {
    if (!changes.parameters().isEmpty()) {
      program.change(
          changes,
          switch (savePoint.phase()) {
            case BUILT -> WhatIf.Ahead.START;
            case RUNNING -> WhatIf.Ahead.EVENTS;
            case FINISHED, STOPPED -> WhatIf.Ahead.REPORT;
          });
    }
  }

  private long seed() {
    return changes.seed().orElse(savePoint.seed());
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException onlyRead) {
      // Nothing was written, so nothing is lost.
    }
  }

  private static void checkPreamble(Path path, MemorySegment file) {
    if (file.byteSize() == 0) {
      throw refusal(path, "it is empty");
    }
    for (int i = 0; i < Math.min(Long.BYTES, file.byteSize()); i++) {
      if (file.asSlice(i, 1).asByteBuffer().get() != (byte) (Format.MAGIC >>> (Byte.SIZE * i))) {
        throw refusal(
            path,
            i < "?WEFT".length()
                ? "it is not a saved run; 'weft run MODEL --save FILE' makes one"
                : "it was copied as text, which changed its line ends; copy it again as binary");
      }
    }
    Damage.unless(file.byteSize() >= Format.PREAMBLE, "it is truncated");
    Damage.unless(
        Section.isIntact(file, 0, Format.PREAMBLE - Integer.BYTES),
        "its first bytes fail their checksum");
    int version = file.get(Format.INT, Long.BYTES);
    Damage.unless(version > 0, "it has no format version");
    if (version > Format.VERSION) {
      throw refusal(
          path,
          "a newer Weft wrote it in format %d, and this one reads up to %d; use the newer one"
              .formatted(version, Format.VERSION));
    }
  }

  private static Section only(List<Section> sections, int tag) {
    List<Section> found = sections.stream().filter(section -> section.tag() == tag).toList();
    Damage.unless(found.size() == 1, "a section that describes it is missing or doubled");
    return found.getFirst();
  }

  private static RunFailure damaged(Path path, Damage damage) {
    return refusal(path, "it is damaged: " + damage.getMessage() + "; use another copy");
  }

  private static RunFailure refusal(Path path, String reason) {
    return new RunFailure(RunFailure.Kind.USAGE, "cannot resume " + path + ": " + reason);
  }
}
