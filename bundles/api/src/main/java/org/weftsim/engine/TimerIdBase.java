package org.weftsim.engine;

/** The model API's {@code TimerId}, as this package sees it. */
public interface TimerIdBase {}
