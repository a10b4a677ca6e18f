package org.weftsim.save;

import java.util.Map;

/**
 * The model of a saved run.
 *
 * @param parameters as the user typed them, for reports; the statics hold the values that count
 * @param jar its classes as they were compiled, with its libraries
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and too large to copy idly.
public record SavedModel(String name, Map<String, String> parameters, byte[] jar) {}
