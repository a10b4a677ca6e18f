package org.weftsim.weaver;

import java.util.List;
import org.osgi.annotation.versioning.ProviderType;
import org.osgi.framework.Bundle;
import org.weftsim.run.Program;
import org.weftsim.run.ProgramSource;
import org.weftsim.run.RunFailure;

/** The service that verifies and weaves the model in a bundle. */
@ProviderType
public interface ModelLoader {
  /** The manifest header that names the model class; a bundle with one model may leave it out. */
  String MODEL_HEADER = "Weft-Model";

  /**
   * Returns the source of the model's programs. The bundle need only be installed. Each load gives
   * it fresh classes, so those before must be out of use by then.
   *
   * @throws RunFailure of the kind {@code USAGE} if the model is refused
   */
  ProgramSource open(Bundle bundle);

  /**
   * Returns a model's parameters, for help. It runs the static initializers, and counts as a load.
   *
   * @throws RunFailure if the model is refused or an initializer fails
   */
  List<Program.Parameter> parameters(Bundle bundle);
}
