package org.weftsim.kernel.cluster;

import java.util.List;

/** The records that frames are made of. The class that handles each says what it holds. */
enum RecordKind {
  // Between workers, in speculation. GVT and the cut wait for those that are counted.
  EVENT(true),
  ANTI(true),
  ACKNOWLEDGE(true),
  FETCH_MORE(true),
  RESTART(true),
  UNBLOCK(true),
  EVENT_OUTPUT(true),

  // About a phase of speculation.
  CLOCK(false),
  WAVE(false),
  PROGRESS(false),
  PROBE(false),
  ECHO(false),
  HALT(false),

  // In windows.
  NEIGHBOUR(false),
  BUCKETED(false),
  UNBUCKETED(false),
  ROUND(false),
  LAST_ROUND(false),

  // Leases.
  FETCH(false),
  PAGES(false),
  WRITE_BACK(false),

  // Immutable values.
  WANT(false),
  VALUE(false),
  GIVEN(false),

  // At a cut.
  TOKEN(false),
  PACKED(false),
  CANCEL(false),
  FINISH(false),
  GLOBALS(false),
  TEXT(false),
  KEEP(false),

  MOVED_EVENT(false),
  WORDS(false),
  SECTION(false),
  PING(false),
  PONG(false),
  UP(false),
  DOWN(false),

  // At the start and the end.
  DIRECTORY(false),
  STOCK(false),
  FAILURE(false),
  END(false);

  static final List<RecordKind> ALL = List.of(values());

  final boolean counted;

  RecordKind(boolean counted) {
    this.counted = counted;
  }

  @SuppressWarnings("EnumOrdinal") // Ranks run only with those of the same release.
  int code() {
    return ordinal();
  }
}
