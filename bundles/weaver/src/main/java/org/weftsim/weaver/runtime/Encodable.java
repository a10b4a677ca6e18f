package org.weftsim.weaver.runtime;

/** An enum, or a record with no components: its values fit in their words. */
@SuppressWarnings("IdentifierName") // The prefix keeps these apart from a model's own members.
public interface Encodable {
  /** Returns the immediate word. */
  long weft$word();
}
