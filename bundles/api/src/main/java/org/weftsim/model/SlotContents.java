package org.weftsim.model;

import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import org.weftsim.engine.Contents;
import org.weftsim.engine.Form;
import org.weftsim.engine.Storage;

/** Shows the three collections to the code that saves and resumes runs. */
final class SlotContents implements Contents {
  @Override
  public int length(Storage storage) {
    return storage.header(Header.SIZE);
  }

  @Override
  public int detail(Form.Sort sort, Storage storage) {
    return sort == Form.Sort.DEQUE ? storage.header(Header.HASH) : 0;
  }

  @Override
  public void forEachSlot(Form.Sort sort, Storage storage, IntConsumer action) {
    if (sort == Form.Sort.MAP) {
      forEachEntry(
          storage,
          entry -> {
            action.accept(2 * entry);
            action.accept(2 * entry + 1);
          });
      return;
    }
    for (int i = 0, length = length(storage); i < length; i++) {
      action.accept(sort == Form.Sort.DEQUE ? Ring.slot(storage, i) : i);
    }
  }

  @Override
  public void forEachHash(Storage map, IntConsumer action) {
    forEachEntry(map, entry -> action.accept(EntryTable.hash(map, entry)));
  }

  @Override
  public void prepare(
      Form.Sort sort, Storage storage, int length, int detail, IntUnaryOperator hashes) {
    storage.resize(0);
    storage.setHeader(Header.FIRST, 0);
    storage.setHeader(Header.SIZE, length);
    if (sort == Form.Sort.MAP) {
      EntryTable.prepare(storage, length, hashes);
    } else if (sort == Form.Sort.DEQUE) {
      storage.setHeader(Header.HASH, detail);
      storage.resize(length == 0 ? 0 : Math.max(4, Integer.highestOneBit(length - 1) * 2));
    } else {
      storage.resize(length);
    }
  }

  private static void forEachEntry(Storage map, IntConsumer action) {
    for (int at = EntryTable.liveFrom(map, 0); at >= 0; at = EntryTable.liveFrom(map, at + 1)) {
      action.accept(at);
    }
  }
}
