package org.weftsim.plain;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.weftsim.engine.Form;
import org.weftsim.model.Lp;
import org.weftsim.model.Model;
import org.weftsim.run.ModelSchema;
import org.weftsim.save.BodyWriter;
import org.weftsim.save.ObjectTypes;
import org.weftsim.save.SaveWriter;
import org.weftsim.save.SavedEvent;
import org.weftsim.save.Words;

/** Writes the objects and the pending events of a run between two events. */
final class ObjectWriter {
  private final ObjectTypes types;
  private final BodyWriter bodies;
  private final Owners owners;
  private final SaveWriter out;

  ObjectWriter(ModelSchema schema, SaveWriter out) {
    this.types = new ObjectTypes(schema);
    this.bodies = new BodyWriter(types);
    this.owners = new Owners(types);
    this.out = out;
  }

  /** Writes everything, and returns the types. */
  List<Form> write(Model model, LpTable lps, CalendarQueue queue) {
    List<Event> events = new ArrayList<>();
    queue.forEach(events::add);
    owners.claimRoot(new ObjectTypes.Statics(model), Words.GLOBALS);
    for (int id = 0; id < lps.size(); id++) {
      owners.claimRoot(lps.get(id), id);
    }
    for (Event event : events) {
      Object payload = Objects.requireNonNull(event.payload);
      if (isInline(payload)) {
        types.forEachPart(payload, part -> owners.claimAll(part, event.sender));
      } else {
        owners.claimAll(payload, event.sender);
      }
    }
    for (Object value : owners.name()) {
      if (value instanceof Lp<?> lp) {
        out.beginLp(owners.nameOf(lp), lps.counters(lp.id()), bodies.bytes(lp));
      } else {
        out.beginValue(owners.nameOf(value), bodies.bytes(value));
      }
      bodies.write(value, this::word, out);
    }
    events.forEach(this::writeEvent);
    return types.forms();
  }

  private void writeEvent(Event event) {
    Object payload = Objects.requireNonNull(event.payload);
    SavedEvent key =
        new SavedEvent(
            event.time, event.depth, event.sender, event.count, event.target, event.isTimer);
    if (isInline(payload)) {
      out.beginEvent(key, Long.BYTES + bodies.bytes(payload));
      out.putLong(Words.immediate(types.of(payload).number(), 1));
      bodies.write(payload, this::word, out);
    } else {
      out.beginEvent(key, Long.BYTES);
      out.putLong(word(payload));
    }
  }

  /** Most events are records that nothing else holds, and naming them would only take time. */
  private boolean isInline(Object event) {
    Form form = types.of(event).form();
    return form.sort() == Form.Sort.RECORD && !form.isImmediate();
  }

  private long word(Object value) {
    long immediate = bodies.immediate(value);
    return immediate != 0 ? immediate : owners.nameOf(value);
  }
}
