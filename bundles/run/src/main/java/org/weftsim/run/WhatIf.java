package org.weftsim.run;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Consumer;

/**
 * What a resumed run changes at its cut, which makes it a <em>branch</em> of the saved one.
 *
 * @param parameters the new values, as typed
 * @param seed the seed from which every stream starts anew, unless it is the saved run's own
 * @param warnings hears of a change that can have only a part of its effect
 */
public record WhatIf(Map<String, String> parameters, OptionalLong seed, Consumer<String> warnings) {
  /** Changes nothing. */
  public static final WhatIf NOTHING = new WhatIf(Map.of(), OptionalLong.empty(), _ -> {});

  /** The first part of a model that a saved run has yet to run. */
  public enum Ahead {
    START,
    EVENTS,
    REPORT
  }

  /** Returns the parameters of the saved run, as typed, with these over them. */
  public Map<String, String> over(Map<String, String> saved) {
    Map<String, String> all = new LinkedHashMap<>(saved);
    parameters.forEach(
        (name, value) -> {
          String loose = Spelling.loose(name.strip());
          all.keySet().removeIf(old -> Spelling.loose(old.strip()).equals(loose));
          all.put(name, value);
        });
    return all;
  }
}
