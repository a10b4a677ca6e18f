package org.weftsim.model;

import java.nio.file.Path;
import java.util.List;

/**
 * For {@link EdgeList} only: what a file holds. That class is woven into a model, so that state may
 * hold it, and the reader of files is not.
 */
public record EdgeColumns(
    List<String> names,
    ImmutableIntArray from,
    ImmutableIntArray to,
    ImmutableDoubleArray weights) {
  /** Reads a file, given the names of its columns or none. */
  public static EdgeColumns read(Path file, List<String> columns) {
    return new EdgeReader(new EdgeFile(file)).read(columns);
  }
}
