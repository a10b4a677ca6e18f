package org.weftsim.run;

import org.weftsim.engine.TimerKey;
import org.weftsim.model.TimerId;

/** The key of a timer's event, from which an engine can tell whether it has fired. */
public record Timer(double time, long depth, int lp, long count) implements TimerId, TimerKey {}
