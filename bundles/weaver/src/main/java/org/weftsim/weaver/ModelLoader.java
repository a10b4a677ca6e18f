package org.weftsim.weaver;

import java.util.List;
import org.osgi.annotation.versioning.ProviderType;
import org.osgi.framework.Bundle;
import org.weftsim.engine.Program;
import org.weftsim.engine.RunFailure;

/** The service that verifies and weaves the model in a bundle. */
@ProviderType
public interface ModelLoader {
  /** The manifest header that names the model class; a bundle with one model may leave it out. */
  String MODEL_HEADER = "Weft-Model";

  /**
   * Returns a program for one run. The bundle need only be installed. Loading it again gives it
   * fresh classes, so its earlier run must have ended by then.
   *
   * @throws RunFailure of the kind {@code USAGE} if the model is refused
   */
  Program load(Bundle bundle, Mode mode);

  /**
   * Returns a model's parameters, for help. It runs the static initializers, and counts as a load.
   *
   * @throws RunFailure if the model is refused or an initializer fails
   */
  List<Program.Parameter> parameters(Bundle bundle);
}
