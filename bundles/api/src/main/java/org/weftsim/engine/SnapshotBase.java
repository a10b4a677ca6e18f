package org.weftsim.engine;

/** The model API's {@code Snapshot}, as this package sees it. */
public interface SnapshotBase {}
