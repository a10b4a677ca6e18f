package org.weftsim.save;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.function.Consumer;
import org.weftsim.engine.Form;
import org.weftsim.run.ModelSchema;

/**
 * A save in native memory, through which a run passes from one engine to the other. It can be
 * loaded more than once. One thread uses it.
 */
public final class MemorySave implements SavedState, AutoCloseable {
  private static final SavedModel NO_MODEL = new SavedModel("", Map.of(), new byte[0]);

  private record Piece(Arena arena, MemorySegment bytes, long place) {}

  private final SavePoint savePoint;
  private final List<Form> types;
  private final Arena arena = Arena.ofConfined();
  private final MemorySegment file;

  /** Takes a copy of an engine's state. */
  public MemorySave(SavePoint savePoint, Saver.State state) {
    this.savePoint = savePoint;
    Queue<Piece> pieces = new ArrayDeque<>();
    try {
      SaveWriter out = new SaveWriter((bytes, place) -> pieces.add(copyOf(bytes, place)));
      this.types = state.writeTo(out);
      out.finish(NO_MODEL, savePoint, List.of());
      this.file =
          arena.allocate(
              pieces.stream().mapToLong(piece -> piece.bytes().byteSize()).sum(), Long.BYTES);
      pieces.forEach(piece -> file.asSlice(piece.place()).copyFrom(piece.bytes()));
    } finally {
      pieces.forEach(piece -> piece.arena().close());
    }
  }

  @SuppressWarnings("MustBeClosedChecker") // The constructor closes every piece.
  private static Piece copyOf(ByteBuffer bytes, long place) {
    Arena own = Arena.ofConfined();
    return new Piece(
        own, own.allocate(bytes.remaining()).copyFrom(MemorySegment.ofBuffer(bytes)), place);
  }

  @Override
  public SavePoint savePoint() {
    return savePoint;
  }

  /** An engine of this process wrote it, so it needs none of the checks that a file does. */
  @Override
  public void load(ModelSchema schema, Readers readers, Consumer<Image> engine) {
    engine.accept(
        Image.of(
            file, Section.allOf(file, true), savePoint, new SavedTypes(types, schema), readers));
  }

  @Override
  public void close() {
    arena.close();
  }
}
