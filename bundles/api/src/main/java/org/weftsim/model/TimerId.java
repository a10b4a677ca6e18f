package org.weftsim.model;

import org.osgi.annotation.versioning.ProviderType;
import org.weftsim.engine.TimerIdBase;

/** Names an event that {@link Lp#after} scheduled, so that it can be cancelled. Kept by value. */
@ProviderType
public interface TimerId extends TimerIdBase {}
