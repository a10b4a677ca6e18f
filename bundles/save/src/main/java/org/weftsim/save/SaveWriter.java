package org.weftsim.save;

import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Form;
import org.weftsim.run.TableSink;

/**
 * Packs values and events into sections. An entry announces its size, and the caller then puts just
 * that much. Entries share a section until the buffer is full; a larger one has its own.
 */
public final class SaveWriter implements BodySink {
  /** The most that one call of {@link #claim} gives. */
  public static final int PIECE = 1 << 16;

  /** Small enough to stay in a core's cache between the copy, the checksum and the write. */
  private static final int CAPACITY = 1 << 19;

  private static final int NO_SECTION = 0;

  private static final int OWN = -1;

  private final Consumer<ByteBuffer> sink;
  private final @Nullable SectionLayout layout;
  private final ByteBuffer bytes = ByteBuffer.allocateDirect(CAPACITY + Integer.BYTES);
  private final MemorySegment buffer = MemorySegment.ofBuffer(bytes);
  private final CRC32C checksum = new CRC32C();
  private int position;
  private int tag = NO_SECTION;
  private int first;
  private int last;
  private boolean oversized;

  private SaveWriter(Consumer<ByteBuffer> sink, @Nullable SectionLayout layout) {
    this.sink = sink;
    this.layout = layout;
  }

  /** Begins a file, given what writes all that remains in a buffer to a place in it. */
  SaveWriter(ObjLongConsumer<ByteBuffer> file) {
    this(new SectionLayout(file));
  }

  private SaveWriter(SectionLayout layout) {
    this(piece -> layout.add(OWN, piece), layout);
    putLong(Format.MAGIC);
    putInt(Format.VERSION);
    seal();
  }

  /** Begins a share of another writer's file. The sink takes pieces for that one to merge. */
  public static SaveWriter ofShare(Consumer<ByteBuffer> sink) {
    return new SaveWriter(sink, null);
  }

  /** Takes the next piece of a share, whose writers are numbered from 0. */
  public void merge(int writer, ByteBuffer piece) {
    Objects.requireNonNull(layout).add(writer, piece);
  }

  /** Begins a value whose body has a padded size. */
  public void beginValue(long name, long bodyBytes) {
    begin(Format.VALUES, Words.owner(name), Long.BYTES + bodyBytes);
    putLong(name);
  }

  /** Begins an LP whose fields have a padded size. */
  public void beginLp(long name, SavedCounters counters, long bodyBytes) {
    beginValue(name, SavedCounters.BYTES + bodyBytes);
    putLong(counters.sends());
    putLong(counters.draws());
    putInt(counters.objects());
    putInt(counters.finished() ? 1 : 0);
  }

  /** Begins an event, whose content is a word and then the values that it holds inline. */
  public void beginEvent(SavedEvent event, long contentBytes) {
    begin(Format.EVENTS, event.target(), Format.EVENT_HEAD + contentBytes);
    putLong(Double.doubleToRawLongBits(event.time()));
    putLong(event.depth());
    putLong(event.count());
    putInt(event.sender());
    putInt(event.target());
    putLong(event.isTimer() ? 1 : 0);
    putLong(contentBytes);
  }

  @Override
  public void putLong(long value) {
    buffer.set(Format.LONG, advance(Long.BYTES), value);
  }

  @Override
  public void putInt(int value) {
    buffer.set(Format.INT, advance(Integer.BYTES), value);
  }

  @Override
  public void put(MemorySegment source) {
    for (long done = 0; done < source.byteSize(); done += PIECE) {
      int piece = (int) Math.min(PIECE, source.byteSize() - done);
      MemorySegment.copy(source, done, buffer, advance(piece), piece);
    }
  }

  /** Returns the native address of the next bytes, which the caller fills before its next call. */
  public long claim(int count) {
    return buffer.address() + advance(count);
  }

  /** Notes which {@code Math} has computed the state, for a reader on another machine. */
  void noteMath(String name) {
    section(Format.MATH, HeaderSections.encode(name));
  }

  /**
   * Notes how far the files of the run's tables have come, so that a resumed run can add to them.
   */
  void noteTables(List<TableSink.Mark> marks) {
    if (!marks.isEmpty()) {
      section(Format.TABLES, HeaderSections.encodeMarks(marks));
    }
  }

  /** Writes the sections that describe the rest, and ends the file. */
  void finish(SavedModel model, SavePoint run, List<Form> types) {
    section(Format.TYPES, HeaderSections.encode(types));
    section(Format.RUN, HeaderSections.encode(run));
    section(Format.MODEL, HeaderSections.encode(model));
    begin(Format.END, Words.GLOBALS, Long.BYTES);
    putLong(Objects.requireNonNull(layout).sections());
    endSection();
  }

  private void section(int kind, byte[] payload) {
    begin(kind, Words.GLOBALS, payload.length);
    put(MemorySegment.ofArray(payload));
  }

  private void begin(int kind, int owner, long size) {
    if (kind == tag && !oversized && size <= CAPACITY - position) {
      first = Math.min(first, owner);
      last = Math.max(last, owner);
      return;
    }
    endSection();
    tag = kind;
    first = owner;
    last = owner;
    position = Format.SECTION_HEAD;
    oversized = size > CAPACITY - position;
    putHead(size);
  }

  private void putHead(long length) {
    int end = position;
    position = 0;
    putInt(tag);
    putInt(first);
    putInt(last);
    putLong(length);
    position = end;
  }

  /** Hands over all that has been put. */
  public void endSection() {
    if (tag != NO_SECTION) {
      if (!oversized) {
        putHead(position - Format.SECTION_HEAD);
      }
      seal();
      tag = NO_SECTION;
    }
  }

  private int advance(int count) {
    if (count > CAPACITY - position) {
      if (!oversized) {
        throw new IllegalStateException("an entry is larger than it announced");
      }
      checksum.update(bytes.clear().limit(position));
      drain();
    }
    position += count;
    return position - count;
  }

  private void seal() {
    checksum.update(bytes.clear().limit(position));
    buffer.set(Format.INT, position, (int) checksum.getValue());
    checksum.reset();
    position += Integer.BYTES;
    drain();
  }

  private void drain() {
    sink.accept(bytes.clear().limit(position));
    position = 0;
  }
}
