package org.weftsim.weaver.verify;

import java.lang.classfile.Attributes;
import java.lang.classfile.ClassModel;
import java.lang.classfile.CodeElement;
import java.lang.classfile.FieldModel;
import java.lang.classfile.MethodModel;
import java.lang.classfile.Signature;
import java.lang.classfile.instruction.InvokeDynamicInstruction;
import java.lang.constant.ClassDesc;
import java.lang.reflect.AccessFlag;
import java.lang.reflect.Modifier;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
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

/** Tells which declared types could never hold anything that state may keep. */
final class StateTypes {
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

  StateTypes(ModelClasses classes, CallGraph calls) {
    this.classes = classes;
    this.calls = calls;
  }

  /** Returns "what; the fix" if a field of state could not hold its values. */
  Optional<String> fault(FieldModel field) {
    return fault(typeOf(field), new HashSet<>());
  }

  /** Returns the same for the type of an LP's events. */
  Optional<String> eventFault(String type) {
    boolean isClass =
        classes.contains(type)
            ? !Set.of(Kind.RECORD, Kind.ENUM, Kind.INTERFACE).contains(classes.kind(type))
            : classes
                .library(type)
                .map(c -> Modifier.isFinal(c.getModifiers()) && !c.isEnum() && c != Void.class)
                .orElse(false);
    if (isClass) {
      return Optional.of(
          Places.ofClass(type) + " cannot be an event; make the event a record or an enum");
    }
    boolean sealed =
        classes.contains(type)
            && classes.get(type).findAttribute(Attributes.permittedSubclasses()).isPresent();
    for (String subtype : sealed ? calls.subtypes(type) : List.of(type)) {
      if (classes.contains(subtype) && classes.kind(subtype) == Kind.RECORD) {
        Optional<String> fault = classFault(subtype, new HashSet<>());
        if (fault.isPresent()) {
          return fault;
        }
      }
    }
    return Optional.empty();
  }

  /**
   * Returns whether a type could be one of the things that state keeps by value, all the way down.
   */
  boolean mayBeValue(ClassDesc type, Set<String> seen) {
    String name = ModelClasses.nameOf(type);
    if (type.isPrimitive() || type.isArray() || !seen.add(name)) {
      return !type.isArray();
    } else if (!classes.contains(name)) {
      return !name.equals(ModelClasses.LP) && !name.startsWith("org/weftsim/model/State");
    }
    return classes.kind(name) == Kind.RECORD
        ? components(name).stream().allMatch(field -> mayBeValue(field.fieldTypeSymbol(), seen))
        : !classes.kind(name).holdsState();
  }

  private static Signature typeOf(FieldModel field) {
    return field
        .findAttribute(Attributes.signature())
        .map(signature -> signature.asTypeSignature())
        .orElse(Signature.of(field.fieldTypeSymbol()));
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
                || classes.isSubtype(name, "java/util/Map"));
    for (Signature.TypeArg argument : container ? named.typeArgs() : List.<Signature.TypeArg>of()) {
      if (fault.isEmpty() && argument instanceof Signature.TypeArg.Bounded bounded) {
        fault = fault(bounded.boundType(), seen);
      }
    }
    return fault;
  }

  private Optional<String> classFault(String name, Set<String> seen) {
    if (!seen.add(name)) {
      return Optional.empty();
    } else if (classes.contains(name) && classes.kind(name) == Kind.RECORD) {
      for (FieldModel component : components(name)) {
        Optional<String> fault = fault(typeOf(component), seen);
        if (fault.isPresent()) {
          return Optional.of("in " + Places.ofField(component) + ", " + fault.get());
        }
      }
      return Optional.empty();
    }
    return mayBeKept(name)
        ? Optional.empty()
        : Optional.of(
            Places.ofClass(name)
                + " cannot be kept in state, because it cannot be rolled back; "
                + fix(name));
  }

  private boolean mayBeKept(String name) {
    for (String subtype : calls.subtypes(name)) {
      if (classes.kind(subtype) != Kind.LOCAL && classes.kind(subtype) != Kind.INTERFACE) {
        return true;
      }
    }
    if (classes.contains(name)) {
      return classes.kind(name) == Kind.INTERFACE && !isImplemented(name);
    }
    Class<?> type = classes.library(name).orElse(Void.class);
    return type.isEnum() || LIBRARY_VALUES.stream().anyMatch(type::isAssignableFrom);
  }

  /** A field whose interface nothing implements can only be null, which does no harm. */
  private boolean isImplemented(String face) {
    for (ClassModel model : classes.all()) {
      for (MethodModel method : model.methods()) {
        for (CodeElement element : Methods.code(method)) {
          if (element instanceof InvokeDynamicInstruction site
              && ModelClasses.nameOf(site.typeSymbol().returnType()).equals(face)) {
            return true;
          }
        }
      }
    }
    return calls.subtypes(face).stream().anyMatch(subtype -> classes.kind(subtype) == Kind.LOCAL);
  }

  private String fix(String name) {
    Class<?> type = classes.library(name).orElse(null);
    if (classes.contains(name) && classes.kind(name) == Kind.LOCAL) {
      return Refusals.MARK_IT;
    } else if (classes.contains(name) || isFunctional(type)) {
      return "lambdas live only in locals, so implement it with an enum, a record or a @State"
          + " class";
    } else if (type == null) {
      return "its class is no part of the model, so add its source";
    }
    String fix = Refusals.fix(type);
    return fix.equals(Refusals.MARK_IT) ? Refusals.KEEP_CONTENTS : fix;
  }

  private static boolean isFunctional(@Nullable Class<?> type) {
    return type != null && type.isAnnotationPresent(FunctionalInterface.class);
  }

  private List<FieldModel> components(String record) {
    return classes.get(record).fields().stream()
        .filter(field -> !field.flags().has(AccessFlag.STATIC))
        .toList();
  }
}
