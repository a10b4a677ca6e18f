package org.weftsim.engine;

import org.weftsim.model.TimerId;

/** The key of a timer's event, from which an engine can tell whether it has fired. */
public record Timer(double time, long depth, int lp, long count) implements TimerId {}
