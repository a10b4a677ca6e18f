package org.weftsim.engine;

/**
 * An object of an unmarked class, which state may hold. It starts on the Java heap, and in an
 * engine with stocks it moves into one when it is first stored. The weaver adds this interface.
 */
public interface Movable {}
