package org.weftsim.plain;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.weftsim.model.Lp;
import org.weftsim.save.ObjectTypes;
import org.weftsim.save.Words;

/**
 * Gives the objects on the heap the owners and names that a save needs. An object goes to the LP
 * that alone reaches it, not counting paths through other LPs, and else to the globals.
 */
final class Owners {
  private static final class Claim {
    final Object value;
    int owner;
    long name;

    Claim(Object value, int owner) {
      this.value = value;
      this.owner = owner;
    }
  }

  private final ObjectTypes types;
  private final IdentityHashMap<Object, Claim> claims = new IdentityHashMap<>();
  private final List<Claim> inOrder = new ArrayList<>();
  private final Deque<Claim> unscanned = new ArrayDeque<>();

  Owners(ObjectTypes types) {
    this.types = types;
  }

  /** Claims an LP or the statics, with all that they reach. */
  void claimRoot(Object root, int owner) {
    add(root, owner);
    scan();
  }

  /** Claims something that an event holds, with all that it reaches. */
  void claimAll(@Nullable Object part, int sender) {
    claim(part, sender);
    scan();
  }

  /** Names all that has been claimed, and returns it in the order of the owners. */
  List<Object> name() {
    int unowned = 0;
    for (Claim claim : inOrder) {
      ObjectTypes.Type type = types.of(claim.value);
      if (type.form().sort().isByValue()) {
        claim.name = Words.unowned(type.number(), unowned++);
        claim.owner = Words.GLOBALS;
      }
    }
    inOrder.sort(Comparator.comparingInt(claim -> claim.owner));
    int serial = 0;
    for (int i = 0; i < inOrder.size(); i++) {
      Claim claim = inOrder.get(i);
      serial = i > 0 && inOrder.get(i - 1).owner == claim.owner ? serial + 1 : 0;
      if (claim.name == 0) {
        claim.name = Words.name(claim.owner, types.of(claim.value).number(), serial);
      }
    }
    return inOrder.stream().map(claim -> claim.value).toList();
  }

  long nameOf(Object value) {
    return Objects.requireNonNull(claims.get(value)).name;
  }

  /**
   * An object is scanned when it gets an owner, and once more if a second claim makes it global.
   */
  private void claim(@Nullable Object value, int claimant) {
    if (value == null || value instanceof Lp || types.of(value).form().isImmediate()) {
      return;
    }
    Claim claim = claims.get(value);
    if (claim == null) {
      add(value, claimant);
    } else if (claim.owner != claimant && claim.owner != Words.GLOBALS) {
      claim.owner = Words.GLOBALS;
      unscanned.push(claim);
    }
  }

  private void add(Object value, int owner) {
    Claim claim = new Claim(value, owner);
    claims.put(value, claim);
    inOrder.add(claim);
    unscanned.push(claim);
  }

  private void scan() {
    while (!unscanned.isEmpty()) {
      Claim next = unscanned.pop();
      types.forEachPart(next.value, part -> claim(part, next.owner));
    }
  }
}
