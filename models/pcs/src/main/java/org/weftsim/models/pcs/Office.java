package org.weftsim.models.pcs;

import org.weftsim.model.Lp;

/**
 * Keeps the totals for {@code totals=central}. A request, its reply and the update have no delay,
 * so the exchange is over before any later event.
 */
class Office extends Lp<Office.Event> {
  sealed interface Event {}

  record Request(Cell from, Totals change) implements Event {}

  record Update(Totals totals) implements Event {}

  Totals totals = Totals.NONE;

  @Override
  protected void on(Event event) {
    switch (event) {
      case Request(Cell from, Totals change) -> send(from, 0, new Cell.Reply(totals, change));
      case Update(Totals updated) -> totals = updated;
    }
  }
}
