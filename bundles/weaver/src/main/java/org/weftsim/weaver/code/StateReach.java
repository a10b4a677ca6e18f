package org.weftsim.weaver.code;

import java.lang.classfile.Attributes;
import java.lang.classfile.ClassModel;
import java.lang.classfile.ClassSignature;
import java.lang.classfile.CodeElement;
import java.lang.classfile.FieldModel;
import java.lang.classfile.MethodModel;
import java.lang.classfile.Signature;
import java.lang.classfile.attribute.SignatureAttribute;
import java.lang.classfile.instruction.InvokeDynamicInstruction;
import java.lang.reflect.AccessFlag;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.weftsim.engine.Identity;
import org.weftsim.weaver.classes.Kind;
import org.weftsim.weaver.classes.ModelClasses;

/**
 * What a model's state and events may hold, as far as the declared types and their arguments tell.
 * It starts from the fields of LPs and {@code @State} classes, the statics and the types of events.
 */
public final class StateReach {
  private static final Set<String> TOO_WIDE =
      Set.of(ModelClasses.OBJECT, "java/io/Serializable", "java/lang/Cloneable");

  private final ModelClasses classes;
  private final boolean boldly;
  private final Set<String> named = new HashSet<>();
  private final Set<String> held = new HashSet<>();
  private final Set<MethodModel> lambdas = new HashSet<>();

  /**
   * Works it out.
   *
   * @param boldly whether {@code Object}, a raw type and their like may hold anything, or nothing
   */
  public StateReach(ModelClasses classes, boolean boldly) {
    this.classes = classes;
    this.boldly = boldly;
    Map<InvokeDynamicInstruction, MethodModel> sites = new LinkedHashMap<>();
    for (ClassModel model : classes.all()) {
      model.fields().stream()
          .filter(
              field ->
                  field.flags().has(AccessFlag.STATIC) && !field.flags().has(AccessFlag.SYNTHETIC))
          .forEach(this::add);
      model.methods().forEach(method -> findLambdas(model, method, sites));
    }
    for (int known = -1; known < named.size() + held.size(); ) {
      known = named.size() + held.size();
      classes.all().forEach(this::follow);
      sites.forEach(this::follow);
    }
  }

  /** Returns the classes that the declarations name. */
  public Set<String> named() {
    return Collections.unmodifiableSet(named);
  }

  /** Returns whether an object of a class, the model's or a library's, would fit one of those. */
  public boolean mayHold(String type) {
    return held.contains(type) || !Collections.disjoint(named, classes.supertypes(type));
  }

  /** Returns the bodies of the lambdas that would. */
  public Set<MethodModel> lambdas() {
    return Collections.unmodifiableSet(lambdas);
  }

  private void findLambdas(
      ClassModel host, MethodModel method, Map<InvokeDynamicInstruction, MethodModel> sites) {
    for (CodeElement element : Methods.code(method)) {
      Methods.lambdaTarget(element)
          .flatMap(
              body ->
                  classes.declared(
                      host.thisClass().asInternalName(),
                      body.methodName(),
                      body.lookupDescriptor()))
          .ifPresent(body -> sites.put((InvokeDynamicInstruction) element, body));
    }
  }

  private void follow(ClassModel model) {
    String name = model.thisClass().asInternalName();
    Kind kind = classes.kind(name);
    if ((kind.holdsState() || kind == Kind.ENUM || classes.asksToBeState(name) || mayHold(name))
        && held.add(name)) {
      model.fields().stream()
          .filter(field -> !field.flags().has(AccessFlag.STATIC))
          .forEach(this::add);
      Optional<SignatureAttribute> generic = model.findAttribute(Attributes.signature());
      if (generic.isPresent()) {
        ClassSignature signature = generic.get().asClassSignature();
        addArguments(signature.superclassSignature());
      } else if (classes.superclass(name).equals(ModelClasses.LP)) {
        name(ModelClasses.OBJECT);
      }
      String parent = classes.superclass(name);
      if (classes.contains(parent)) {
        name(parent);
      } else if (kind == Kind.LOCAL) {
        held.add(parent);
      }
    }
    if (held.contains(name) && isGeneric(name) && hasUnknownArguments(name)) {
      name(ModelClasses.OBJECT);
    }
  }

  /** No declaration gives the type arguments of an LP, or of what is held by a supertype. */
  private boolean hasUnknownArguments(String name) {
    return !Identity.isWefts(name.replace('/', '.'))
        && !classes.get(name).flags().has(AccessFlag.ABSTRACT)
        && classes.supertypes(name).stream()
            .anyMatch(
                type ->
                    type.equals(ModelClasses.LP) || (!type.equals(name) && named.contains(type)));
  }

  private void follow(InvokeDynamicInstruction site, MethodModel body) {
    if (mayHold(ModelClasses.nameOf(site.typeSymbol().returnType())) && lambdas.add(body)) {
      site.typeSymbol().parameterList().forEach(type -> add(Signature.of(type), true));
    }
  }

  private void add(FieldModel field) {
    // What the API's own classes hold as objects shows in the type arguments of their users.
    boolean wide =
        !Identity.isWefts(
            field.parent().orElseThrow().thisClass().asInternalName().replace('/', '.'));
    add(typeOf(field), wide);
  }

  /** Returns a field's type, with its arguments if the class file has them. */
  public static Signature typeOf(FieldModel field) {
    return field
        .findAttribute(Attributes.signature())
        .map(SignatureAttribute::asTypeSignature)
        .orElse(Signature.of(field.fieldTypeSymbol()));
  }

  private void add(Signature type, boolean wide) {
    if (type instanceof Signature.ArrayTypeSig array) {
      add(array.componentSignature(), wide);
    } else if (type instanceof Signature.ClassTypeSig declared) {
      String name = ModelClasses.nameOf(declared.classDesc());
      if (wide || !TOO_WIDE.contains(name)) {
        name(name);
      }
      if (wide && declared.typeArgs().isEmpty() && isGeneric(name)) {
        name(ModelClasses.OBJECT);
      } else if (wide && !classes.isSubtype(name, ModelClasses.LP)) {
        addArguments(declared);
      }
    }
  }

  private void addArguments(Signature.ClassTypeSig type) {
    for (Signature.TypeArg argument : type.typeArgs()) {
      if (argument instanceof Signature.TypeArg.Bounded bounded) {
        add(bounded.boundType(), true);
      } else {
        name(ModelClasses.OBJECT);
      }
    }
  }

  private boolean isGeneric(String name) {
    if (!classes.contains(name)) {
      return classes.library(name).filter(type -> type.getTypeParameters().length > 0).isPresent();
    }
    return classes
        .get(name)
        .findAttribute(Attributes.signature())
        .filter(signature -> !signature.asClassSignature().typeParameters().isEmpty())
        .isPresent();
  }

  private void name(String type) {
    if (boldly || !TOO_WIDE.contains(type)) {
      named.add(type);
    }
  }
}
