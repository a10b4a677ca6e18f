package org.weftsim.itests.state;

import org.weftsim.itests.harness.CompiledModel;

/** Generated models for other packages. Nothing is kept of them, so there may be any number. */
public final class RandomModels {
  private RandomModels() {}

  /** Returns a model whose LPs keep to their own state. */
  public static CompiledModel local(long seed) {
    return CompiledModel.compile(Subjects.rigged(RandomProgram.local(seed)));
  }

  /** Returns a model whose LPs use each other's state. */
  public static CompiledModel crossing(long seed) {
    return CompiledModel.compile(Subjects.rigged(RandomProgram.crossing(seed)));
  }

  /** Returns a model whose LPs share statics. */
  public static CompiledModel sharing(long seed) {
    return CompiledModel.compile(Subjects.rigged(RandomProgram.sharing(seed)));
  }
}
