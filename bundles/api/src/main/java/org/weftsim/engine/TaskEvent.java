package org.weftsim.engine;

/** An event that starts a task or lets one go on. No {@code on} sees it. */
public interface TaskEvent {}
