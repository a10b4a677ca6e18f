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

  /** Returns the size of the value itself, without what follows it in a payload. */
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

  /** Gives the words that are references, those of a payload's nested values included. */
  @Override
  public void forEachWord(int type, long address, LongConsumer action) {
    byType[type].forEachSlot(
        address,
        slot -> {
          long word = Ram.getLong(slot);
          if (Refs.isReference(word)) {
            action.accept(slot);
          } else if (holdsWords(Refs.type(word))) {
            forEachWord(Refs.type(word), Places.find(word, slot), action);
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
