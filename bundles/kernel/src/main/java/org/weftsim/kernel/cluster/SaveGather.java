package org.weftsim.kernel.cluster;

import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Form;
import org.weftsim.kernel.cut.Workers;
import org.weftsim.kernel.save.SaveCoordinator;
import org.weftsim.run.RunFailure;
import org.weftsim.save.SaveWriter;
import org.weftsim.save.Saver;

/**
 * Has every rank turn its own share of the state into sections of a save. Rank 0 puts them in the
 * file as they come, so it needs no room for them, and the others need no disk.
 *
 * <pre>SECTION  the next piece of the sender's sections</pre>
 */
public final class SaveGather {
  private final RankMember member;
  private final Wire wire;
  private final Workers workers;

  /** The file, on rank 0, from when the others are told to write until they all have. */
  private @Nullable SaveWriter file;

  private boolean told;

  /** Creates one for a rank's workers. */
  public SaveGather(RankMember member, Workers workers) {
    this.member = member;
    this.wire = member.wire();
    this.workers = workers;
    wire.on(RecordKind.SECTION, this::takePiece);
  }

  /** Collective: on rank 0, gives a target the state of all ranks. It need not write that. */
  public void save(SaveCoordinator saves, Consumer<Saver.State> target) {
    Saver.State own =
        saves.share(
            action -> SaveCoordinator.forEachPending(workers, action),
            member.words().asReaders(member.directory()::rankOf));
    if (!member.leads()) {
      if (member.tree().max(0) != 0) {
        write(own, SaveWriter.ofShare(this::send));
      }
      return;
    }
    told = false;
    target.accept(out -> lead(own, out));
    if (!told) {
      member.tree().max(0);
    } else if (file != null) {
      // The target has taken it as a failed save, but the other ranks are still in the midst of it.
      throw new RunFailure(
          RunFailure.Kind.RESOURCE,
          "rank 0 has no room on its Java heap to save its share; raise that, as in"
              + " WEFT_JAVA_OPTS=-Xmx8g");
    }
  }

  private List<Form> lead(Saver.State own, SaveWriter out) {
    told = true;
    file = out;
    member.tree().max(1);
    List<Form> types = write(own, out);
    file = null;
    return types;
  }

  private List<Form> write(Saver.State own, SaveWriter out) {
    List<Form> types = own.writeTo(out);
    out.endSection();
    // A collection that another LP has made grow keeps its elements in that one's stock.
    member.endLeases();
    member.meet();
    return types;
  }

  private void send(ByteBuffer piece) {
    wire.cutRecord(0, RecordKind.SECTION)
        .putInt(piece.remaining())
        .putSegment(MemorySegment.ofBuffer(piece));
    wire.flush();
    wire.holdBack();
  }

  private void takePiece(int from, Frame in) {
    int bytes = in.getInt();
    Objects.requireNonNull(file).merge(from, ByteBuffer.wrap(in.bytes(), in.skip(bytes), bytes));
  }
}
