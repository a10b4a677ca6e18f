package org.weftsim.weaver.copy;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.weftsim.engine.CopiedClasses;
import org.weftsim.weaver.classes.ModelClasses;
import org.weftsim.weaver.code.StateReach;

/**
 * Chooses the classes that a model uses in copy: those that its state may hold, and the hash
 * tables, whose order must not rest on identity hashes. A class stays the original where the model
 * shares it with code that is not woven, and then only locals may hold it.
 */
public final class CopyPlan {
  private static final Set<String> TABLES =
      Set.of(
          "java/util/HashMap",
          "java/util/HashSet",
          "java/util/Hashtable",
          "java/util/LinkedHashMap",
          "java/util/LinkedHashSet");
  private static final Pattern MAKES_TABLE = Pattern.compile("toSet|toMap|groupingBy");

  /** What the collections make beside themselves, and state may hold without naming one. */
  private static final List<String> COLLECTION_PARTS =
      List.of(
          "java/util/ListIterator",
          "java/util/Enumeration",
          "java/util/AbstractMap$SimpleEntry",
          "java/util/AbstractMap$SimpleImmutableEntry",
          "java/util/Comparator");

  private final ModelClasses classes;
  private final Originals originals;
  private final Set<String> libraries;
  private final Set<String> copied = new HashSet<>();
  private final Map<String, String> shared;
  private final boolean copiesCollections;
  private final boolean copiesFunctions;
  private final boolean usesUnwovenLibrary;

  /** Plans for classes that have no method references left. */
  public CopyPlan(ModelClasses classes) {
    this.classes = classes;
    StateReach state = new StateReach(classes, true);
    Uses uses = new Uses(classes);
    this.libraries = uses.librariesInState(state);
    this.originals = new Originals(classes, libraries);
    this.usesUnwovenLibrary =
        uses.named().stream()
            .anyMatch(type -> classes.thirdParty(type).isPresent() && !originals.isInLibrary(type));
    this.copiesCollections =
        !libraries.isEmpty()
            || !Collections.disjoint(uses.named(), TABLES)
            || uses.calls("java/util/stream/Collectors", MAKES_TABLE)
            || COLLECTION_PARTS.stream().anyMatch(state::mayHold)
            || CopiedClasses.DATA.stream()
                .anyMatch(type -> isCollection(type) && state.mayHold(type));
    this.copiesFunctions =
        copiesCollections
            || state.named().stream().anyMatch(type -> type.startsWith("java/util/function/"));
    for (String type : CopiedClasses.DATA) {
      if (isCollection(type)
          ? copiesCollections
          : isHeld(type, state)
              || (!libraries.isEmpty() && !Originals.STAND_INS.containsKey(type))) {
        copied.add(type);
      }
    }
    this.shared = uses.sharedWithUnwoven(originals, copied, state, usesUnwovenLibrary);
    copied.removeAll(shared.keySet());
  }

  /** Returns whether the model uses a class in copy. */
  public boolean copies(String type) {
    return !classes.contains(type)
        && (copied.contains(Originals.topOf(type)) || originals.isInLibrary(type));
  }

  /** Returns whether state could hold some object that the model makes of a type of the JDK's. */
  public boolean offers(String type) {
    return copied.stream().anyMatch(one -> classes.isSubtype(one, type))
        || COLLECTION_PARTS.stream().anyMatch(one -> classes.isSubtype(one, type))
        || copies(type);
  }

  /** Returns the use that keeps a class from being copied, if there is one. */
  public Optional<String> sharedBy(String type) {
    return Optional.ofNullable(shared.get(Originals.topOf(type)));
  }

  /** Returns whether the model's code may meet one of the JDK's own hash tables. */
  public boolean meetsRealTables() {
    return usesUnwovenLibrary
        || !Collections.disjoint(shared.keySet(), TABLES)
        || new Uses(classes)
            .calls("java/util/stream/Collectors", Pattern.compile(".*Concurrent.*"));
  }

  /** Returns the model's classes, as some passes have left them, with the copies that they use. */
  public ModelClasses link(ModelClasses model) {
    if (copied.isEmpty() && !copiesFunctions) {
      return model;
    }
    Relocation relocation =
        new Relocation(new Originals(model, libraries), model, new ModelsChoice());
    List<byte[]> own = model.bytes().values().stream().map(relocation::apply).toList();
    Copier copier = new Copier(new Originals(model.rewritten(List.of()), libraries));
    return model.rewritten(own).plus(copier.neededBy(own));
  }

  private boolean isCollection(String type) {
    return classes.isSubtype(type, "java/util/Collection")
        || classes.isSubtype(type, "java/util/Map")
        || type.equals("java/util/Dictionary");
  }

  private static boolean isHeld(String type, StateReach state) {
    return state.mayHold(type)
        || state.named().stream().anyMatch(name -> Originals.topOf(name).equals(type));
  }

  private final class ModelsChoice implements Relocation.Choice {
    @Override
    public boolean renames(String type) {
      return copies(type);
    }

    @Override
    public boolean usesFactories(String owner) {
      return owner.startsWith("java/util/function/") ? copiesFunctions : copiesCollections;
    }
  }
}
