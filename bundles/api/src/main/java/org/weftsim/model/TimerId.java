package org.weftsim.model;

import org.osgi.annotation.versioning.ProviderType;

/** Names an event that {@link Lp#after} scheduled, so that it can be cancelled. Kept by value. */
@ProviderType
public interface TimerId {}
