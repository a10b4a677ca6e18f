package org.weftsim.kernel.fake;

import java.util.List;
import java.util.function.LongConsumer;
import org.weftsim.engine.Form;
import org.weftsim.memory.Shapes;
import org.weftsim.run.ModelSchema;

/** The types of a {@link ScriptedProgram}: each is one word that refers to nothing. */
final class OneWordTypes implements Shapes, ModelSchema {
  @Override
  public long size(int type, long address) {
    return Long.BYTES;
  }

  @Override
  public boolean holdsWords(int type) {
    return false;
  }

  @Override
  public void forEachWord(int type, long address, LongConsumer action) {
    // There is no reference to give.
  }

  @Override
  public String name(int type) {
    return "type " + type;
  }

  @Override
  public ClassLoader loader() {
    return getClass().getClassLoader();
  }

  @Override
  public void initialize() {
    // There is no class to initialize.
  }

  @Override
  public List<Form> forms() {
    return List.of();
  }
}
