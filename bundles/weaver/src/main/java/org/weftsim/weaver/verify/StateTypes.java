package org.weftsim.weaver.verify;

import java.lang.classfile.Attributes;
import java.lang.classfile.FieldModel;
import java.lang.classfile.Signature;
import java.lang.constant.ClassDesc;
import java.lang.reflect.AccessFlag;
import java.time.ZoneId;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalAmount;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.weftsim.engine.LibraryValue;
import org.weftsim.engine.Refusals;
import org.weftsim.model.ImmutableByteArray;
import org.weftsim.model.ImmutableDoubleArray;
import org.weftsim.model.ImmutableIntArray;
import org.weftsim.model.ImmutableLongArray;
import org.weftsim.model.Lp;
import org.weftsim.model.Model;
import org.weftsim.model.StateDeque;
import org.weftsim.model.StateList;
import org.weftsim.model.StateMap;
import org.weftsim.model.TimerId;
import org.weftsim.weaver.classes.Kind;
import org.weftsim.weaver.classes.ModelClasses;
import org.weftsim.weaver.code.CallGraph;
import org.weftsim.weaver.code.Methods;
import org.weftsim.weaver.code.StateReach;
import org.weftsim.weaver.copy.CopyPlan;

/** Tells which declared types could never hold anything that state may keep. */
final class StateTypes {
  /**
   * With the copies and the {@link LibraryValue}s, all that state keeps of other people's classes.
   */
  private static final List<Class<?>> LIBRARY_VALUES =
      List.of(
          String.class,
          Boolean.class,
          Byte.class,
          Character.class,
          Short.class,
          Integer.class,
          Long.class,
          Float.class,
          Double.class,
          Enum.class,
          Record.class,
          Cloneable.class,
          Optional.class,
          ZoneId.class,
          Temporal.class,
          TemporalAmount.class,
          Lp.class,
          Model.class,
          TimerId.class,
          StateList.class,
          StateDeque.class,
          StateMap.class,
          ImmutableByteArray.class,
          ImmutableIntArray.class,
          ImmutableLongArray.class,
          ImmutableDoubleArray.class);

  private final ModelClasses classes;
  private final CallGraph calls;
  private final CopyPlan copies;

  StateTypes(ModelClasses classes, CallGraph calls, CopyPlan copies) {
    this.classes = classes;
    this.calls = calls;
    this.copies = copies;
  }

  /** Returns "what; the fix" if a field of state could not hold its values. */
  Optional<String> fault(FieldModel field) {
    return fault(StateReach.typeOf(field), new HashSet<>());
  }

  /** Returns the same for a local of a class, or of an array type. */
  Optional<String> fault(ClassDesc type) {
    return fault(Signature.of(type), new HashSet<>());
  }

  /** Returns the same for the type of an LP's events. */
  Optional<String> eventFault(String type) {
    boolean sealed =
        classes.contains(type)
            && classes.get(type).findAttribute(Attributes.permittedSubclasses()).isPresent();
    if (!sealed) {
      boolean open = type.equals("java/lang/Void") || classes.isInterface(type);
      return open ? Optional.empty() : classFault(type, new HashSet<>());
    }
    return calls.subtypes(type).stream()
        .filter(subtype -> classes.kind(subtype) == Kind.RECORD)
        .flatMap(subtype -> classFault(subtype, new HashSet<>()).stream())
        .findFirst();
  }

  /** Returns the same for a class that asks to be state, if its superclass rules that out. */
  Optional<String> superclassFault(String name) {
    String base = classes.superclass(classes.root(name));
    if (classes.kind(name) != Kind.LOCAL
        || copies.copies(base)
        || classes.isSubtype(base, "java/lang/Throwable")) {
      return Optional.empty();
    }
    return Optional.of(
        "it extends "
            + Places.ofClass(base)
            + ", whose fields cannot be rolled back; "
            + copies
                .sharedBy(base)
                .map(StateTypes::sharedFix)
                .orElse("hold what it needs of that in fields of its own"));
  }

  private Optional<String> fault(Signature type, Set<String> seen) {
    if (type instanceof Signature.ArrayTypeSig array) {
      return fault(array.componentSignature(), seen);
    }
    if (!(type instanceof Signature.ClassTypeSig named)) {
      return Optional.empty();
    }
    String name = ModelClasses.nameOf(named.classDesc());
    Optional<String> fault = classFault(name, seen);
    boolean container =
        !classes.contains(name)
            && (classes.isSubtype(name, "java/lang/Iterable")
                || classes.isSubtype(name, "java/util/Map")
                || name.equals("java/util/Optional"));
    for (Signature.TypeArg argument : container ? named.typeArgs() : List.<Signature.TypeArg>of()) {
      if (fault.isEmpty() && argument instanceof Signature.TypeArg.Bounded bounded) {
        fault = fault(bounded.boundType(), seen);
      }
    }
    return fault;
  }

  private Optional<String> classFault(String name, Set<String> seen) {
    if (!seen.add(name) || isKeptInAnyCase(name)) {
      return Optional.empty();
    } else if (!classes.contains(name)) {
      return Optional.of(
          Places.ofClass(name)
              + " cannot be kept in state, because it cannot be rolled back; "
              + fix(name));
    }
    Optional<String> fault =
        superclassFault(name)
            .map(text -> Places.ofClass(name) + " cannot be kept in state: " + text);
    for (String owner = name;
        fault.isEmpty() && classes.contains(owner);
        owner = classes.superclass(owner)) {
      for (FieldModel field : classes.get(owner).fields()) {
        if (fault.isEmpty() && !field.flags().has(AccessFlag.STATIC)) {
          fault =
              fieldFault(name, field, seen)
                  .map(text -> "in " + Places.ofField(field) + ", " + text);
        }
      }
    }
    return fault;
  }

  private Optional<String> fieldFault(String holder, FieldModel field, Set<String> seen) {
    if (classes.isSubtype(holder, "java/lang/Throwable")
        && !Methods.isSetOnlyByConstructors(classes, field)) {
      return Optional.of(
          "an exception in state cannot change; set the field only in its constructor");
    }
    return fault(StateReach.typeOf(field), seen);
  }

  /**
   * Returns whether a type needs no look at fields: they are checked anyway, or differ by subtype.
   */
  private boolean isKeptInAnyCase(String name) {
    if (classes.contains(name)) {
      Kind kind = classes.kind(name);
      return kind.holdsState() || kind == Kind.ENUM || kind == Kind.INTERFACE;
    }
    Class<?> type = classes.library(name).orElse(Void.class);
    return calls.subtypes(name).stream()
            .anyMatch(
                subtype ->
                    classes.kind(subtype) != Kind.LOCAL && classes.kind(subtype) != Kind.INTERFACE)
        || type.isEnum()
        || Throwable.class.isAssignableFrom(type)
        || isFunctional(type)
        || copies.offers(name)
        || Stream.of(LibraryValue.values())
            .anyMatch(kind -> classes.isSubtype(kind.className().replace('.', '/'), name))
        || LIBRARY_VALUES.stream().anyMatch(type::isAssignableFrom);
  }

  private String fix(String name) {
    Optional<String> shared = copies.sharedBy(name).map(StateTypes::sharedFix);
    return shared
        .or(() -> classes.library(name).map(Refusals::fix))
        .orElse("its class is no part of the model, so add its source");
  }

  private static String sharedFix(String use) {
    return "the model shares that class with code that is not woven, through "
        + use
        + ", so keep another class in state, or do without that use";
  }

  private static boolean isFunctional(Class<?> type) {
    return type.isAnnotationPresent(FunctionalInterface.class) || type == Iterable.class;
  }
}
