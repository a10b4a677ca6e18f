package org.weftsim.weaver.verify;

import java.lang.classfile.Attributes;
import java.lang.classfile.ClassModel;
import java.lang.classfile.FieldModel;
import java.lang.classfile.Signature;
import java.lang.reflect.AccessFlag;
import java.util.Optional;
import java.util.function.Consumer;
import org.weftsim.weaver.LinkedClasses;
import org.weftsim.weaver.classes.Kind;
import org.weftsim.weaver.classes.ModelClasses;
import org.weftsim.weaver.params.ParamField;
import org.weftsim.weaver.params.ParamType;

/** Checks what a class declares: its supertypes, its fields and its parameters. */
final class DeclarationRules {
  private final ModelClasses classes;
  private final StateTypes types;

  DeclarationRules(ModelClasses classes, StateTypes types) {
    this.classes = classes;
    this.types = types;
  }

  void check(ClassModel model, Consumer<String> refuse) {
    String name = model.thisClass().asInternalName();
    classFault(name)
        .or(() -> eventFault(model))
        .ifPresent(fault -> refuse.accept("class " + Places.ofClass(name) + ": " + fault));
    for (FieldModel field : model.fields()) {
      fieldFault(classes.kind(name), field)
          .ifPresent(fault -> refuse.accept("field " + Places.ofField(field) + ": " + fault));
    }
  }

  private Optional<String> classFault(String name) {
    for (String supertype : classes.supertypes(name)) {
      if (!classes.contains(supertype) && classes.library(supertype).isEmpty()) {
        return Optional.of(
            "it inherits from "
                + Places.ofClass(supertype)
                + ", which is no part of the model; add its source, or its jar with --lib");
      }
    }
    if (!LinkedClasses.includes(name)
        && classes.library(name).isPresent()
        && classes
            .library(name)
            .get()
            .getPackageName()
            .matches("java\\..*|org\\.weftsim\\.(model|engine)")) {
      return Optional.of("it is Weft's or the JDK's own; leave it out of the model's jar");
    } else if (classes.asksToBeState(name) && types.superclassFault(name).isPresent()) {
      return types.superclassFault(name).map(fault -> "it is state, but " + fault);
    } else if (classes.isSubtype(name, "org/weftsim/engine/TimerIdBase")) {
      return Optional.of("it implements TimerId; only after() makes those");
    } else if (classes.kind(name) == Kind.LP && classes.isSubtype(name, "java/lang/Cloneable")) {
      return Optional.of(
          "an LP cannot be cloned, because the copy would share its id; create it with new");
    } else if (classes.declared(name, "finalize", "()V").isPresent()) {
      return Optional.of("finalize() would run at no set time; rename it and call it yourself");
    }
    return Optional.empty();
  }

  private Optional<String> eventFault(ClassModel model) {
    return model
        .findAttribute(Attributes.signature())
        .map(signature -> signature.asClassSignature().superclassSignature())
        .filter(
            parent -> parent.className().equals(ModelClasses.LP) && !parent.typeArgs().isEmpty())
        .flatMap(
            parent ->
                parent.typeArgs().getFirst() instanceof Signature.TypeArg.Bounded argument
                        && argument.boundType() instanceof Signature.ClassTypeSig event
                    ? types.eventFault(ModelClasses.nameOf(event.classDesc()))
                    : Optional.empty());
  }

  private Optional<String> fieldFault(Kind kind, FieldModel field) {
    if (ModelClasses.annotation(field, ParamField.PARAM).isPresent()) {
      return paramFault(field);
    } else if (field.flags().has(AccessFlag.STATIC)) {
      return field.flags().has(AccessFlag.SYNTHETIC) ? Optional.empty() : types.fault(field);
    }
    String owner = field.parent().orElseThrow().thisClass().asInternalName();
    return kind.holdsState()
            || kind == Kind.ENUM
            || (kind != Kind.RECORD && classes.asksToBeState(owner))
        ? types.fault(field)
        : Optional.empty();
  }

  private Optional<String> paramFault(FieldModel field) {
    if (!field.flags().has(AccessFlag.STATIC)) {
      return Optional.of("a @Param is set before any object exists; make it static");
    } else if (field.flags().has(AccessFlag.FINAL)) {
      return Optional.of("a @Param that is final cannot be set; remove final");
    } else if (ParamType.of(field).isReadable(classes)) {
      return Optional.empty();
    }
    return Optional.of(
        "a @Param must be a primitive, its box, a String, an enum, a Path, a value of java.time, or"
            + " a List of one of those; take a String and parse it in build()");
  }
}
