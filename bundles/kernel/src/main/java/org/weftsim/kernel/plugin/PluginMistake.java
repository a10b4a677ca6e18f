package org.weftsim.kernel.plugin;

/** A plugin has broken its contract. The message says how, and is shown after the plugin's name. */
public final class PluginMistake extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /** Creates one for a call that the plugin has made, or for what it has returned. */
  public PluginMistake(String message) {
    super(message);
  }
}
