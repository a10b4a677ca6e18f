package org.weftsim.weaver.runtime;

import java.util.List;
import java.util.function.LongConsumer;
import org.weftsim.memory.Ram;
import org.weftsim.memory.Refs;
import org.weftsim.memory.Shapes;

/** The layouts of all of one model's types. */
public final class Layouts implements Shapes {
  private final Layout[] byType;

  /** Takes the layouts in the order of their ids. */
  public Layouts(List<Layout> layouts) {
    this.byType = layouts.toArray(new Layout[0]);
  }

  @Override
  public long size(int type, long address) {
    return byType[type].size(address);
  }

  @Override
  public boolean holdsWords(int type) {
    return byType[type].holdsWords();
  }

  @Override
  public boolean isSequence(int type) {
    return byType[type].isSequence();
  }

  /** Gives the words that are references or handles. */
  @Override
  public void forEachWord(int type, long address, LongConsumer action) {
    byType[type].forEachSlot(
        address,
        slot -> {
          if (Refs.isReference(Ram.getLong(slot))) {
            action.accept(slot);
          }
        });
  }

  @Override
  public String name(int type) {
    return byType[type].name();
  }

  List<Layout.Member> members(int type) {
    return byType[type].members();
  }

  int rootBytes(int type) {
    return byType[type].bytes();
  }
}
