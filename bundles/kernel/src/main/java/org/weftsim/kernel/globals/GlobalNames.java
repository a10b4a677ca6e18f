package org.weftsim.kernel.globals;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.weftsim.engine.Form;
import org.weftsim.globals.Globals;
import org.weftsim.kernel.exec.RunContext;
import org.weftsim.memory.Ram;
import org.weftsim.memory.Refs;
import org.weftsim.memory.Rows;
import org.weftsim.memory.Shapes;
import org.weftsim.run.Outcome;

/**
 * Names variables among the globals as the modeller knows them, at a cut: a field as {@code
 * Class.field}, and the contents of an array or a collection as {@code Class.field[]}, after the
 * field that holds it.
 */
final class GlobalNames {

  private static final int MOST_VISITED = 1 << 18;

  private final Shapes shapes;
  private final List<Form> forms;
  private final long base;

  /** The field through which each global chunk is reached first. */
  private final Map<Long, String> holders = new HashMap<>();

  GlobalNames(RunContext context, long globalsRow) {
    this.shapes = context.program().shapes();
    this.forms = context.program().schema().forms();
    this.base = Rows.base(globalsRow);
    findHolders(Refs.root(Refs.GLOBALS, context.program().staticsType()));
  }

  /** Gives each variable's rollbacks a name. */
  List<Outcome.Contention> name(Map<Globals.Variable, Long> rollbacks) {
    return rollbacks.entrySet().stream()
        .map(entry -> new Outcome.Contention(nameOf(entry.getKey()), entry.getValue()))
        .toList();
  }

  private String nameOf(Globals.Variable variable) {
    long ref = variable.ref();
    String field = fieldAt(ref, variable.at());
    if (!field.isEmpty() && !isWefts(ref)) {
      return field;
    }
    String holder = holders.get(ref);
    if (holder == null) {
      return shapes.name(Refs.type(ref));
    }
    return field.isEmpty() ? holder + "[]" : holder;
  }

  private void findHolders(long root) {
    Deque<Long> unvisited = new ArrayDeque<>(List.of(root));
    while (!unvisited.isEmpty() && holders.size() < MOST_VISITED) {
      long ref = unvisited.remove();
      long address = base + Refs.offset(ref);
      shapes.forEachWord(
          Refs.type(ref),
          address,
          slot -> {
            long word = Ram.getLong(slot);
            if (Refs.isChunk(word)
                && Refs.owner(word) == Refs.GLOBALS
                && !holders.containsKey(word)) {
              String field = isWefts(ref) ? "" : fieldAt(ref, slot - address);
              holders.put(word, field.isEmpty() ? holders.getOrDefault(ref, "") : field);
              unvisited.add(word);
            }
          });
    }
  }

  /** The fields of Weft's own classes, such as a tally's, would tell a modeller nothing. */
  private boolean isWefts(long ref) {
    return forms.get(Refs.type(ref)).name().startsWith("org.weftsim.model.");
  }

  /** Returns a field's name without its package and outer classes, or nothing for an element. */
  private String fieldAt(long ref, long at) {
    for (Form.Field field : forms.get(Refs.type(ref)).fields()) {
      if (field.offset() == at) {
        String name = field.name();
        int dot = name.lastIndexOf('.');
        return name.substring(
            1 + Math.max(name.lastIndexOf('.', dot - 1), name.lastIndexOf('$', dot - 1)));
      }
    }
    return "";
  }
}
