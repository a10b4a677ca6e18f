package org.weftsim.command.run;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.weftsim.run.TableSink;

/** Stands where a process writes no tables, and notes which the model has. */
final class UnkeptTables implements TableSink {
  private final boolean relays;
  private final Set<String> names = Collections.synchronizedSet(new LinkedHashSet<>());

  /** Takes whether this is a rank that must make rows all the same, for rank 0 to write. */
  UnkeptTables(boolean relays) {
    this.relays = relays;
  }

  @Override
  public boolean keepsRows() {
    return relays;
  }

  @Override
  public void declare(Shape table) {
    names.add(table.name());
  }

  @Override
  public void add(Shape table, byte[] bytes, int from) {
    declare(table);
  }

  /** Returns how to get the tables, if the model has any. */
  Optional<String> hint() {
    return names.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "weft: note: the model has tables (%s); add --csv FOLDER to keep their rows"
                .formatted(String.join(", ", List.copyOf(names))));
  }
}
