package org.weftsim.engine;

/**
 * An object with a method that may wait and that a library could call. The weaver adds this
 * interface; see {@link Suspension#announceCall}.
 */
public interface Resumable {}
