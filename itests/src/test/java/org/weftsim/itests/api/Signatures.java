package org.weftsim.itests.api;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;

/**
 * Spells a type and its members much as Java does, with only what compiling and linking depend on.
 *
 * @param extensible whether users have subtypes, without which abstract and final mean nothing
 */
record Signatures(Elements elements, Types types, TypeElement type, boolean extensible) {
  /** Leaves out annotations and {@code java.lang}. */
  static String spell(TypeMirror type) {
    return type.toString()
        .replaceAll("@[\\w.]+ ", "")
        .replace(" []", "[]")
        .replaceAll("\\bjava\\.lang\\.(?=[A-Z])", "");
  }

  String ofType() {
    if (type.getKind() == ElementKind.ANNOTATION_TYPE) {
      return type.getAnnotationMirrors().stream()
          .map(Object::toString)
          .filter(text -> text.matches("@java\\.lang\\.annotation\\.(Retention|Target).*"))
          .sorted()
          .collect(joining(" ", "annotation ", ""))
          .strip();
    }
    boolean isClass = type.getKind() == ElementKind.CLASS;
    return (isClass ? words(type, Modifier.STATIC, Modifier.ABSTRACT) : "")
        + type.getKind().name().toLowerCase(Locale.ROOT)
        + variables(((DeclaredType) type.asType()).getTypeArguments());
  }

  String ofMember(Element member) {
    String access = words(member, Modifier.PUBLIC, Modifier.PROTECTED, Modifier.STATIC);
    return access
        + switch (member) {
          case ExecutableElement method -> ofMethod(method);
          case VariableElement field -> ofField(field);
          default -> "type " + member.getSimpleName();
        };
  }

  String returnType(Element method) {
    return spell(((ExecutableType) asMember(method)).getReturnType());
  }

  /** A constant's value is part of it, since the compiler copies it into users' classes. */
  private String ofField(VariableElement field) {
    Object value = field.getConstantValue();
    return words(field, Modifier.FINAL)
        + spell(asMember(field))
        + " "
        + field.getSimpleName()
        + (value == null ? "" : " = " + elements.getConstantExpression(value));
  }

  private String ofMethod(ExecutableElement method) {
    ExecutableType seen = (ExecutableType) asMember(method);
    boolean bindsSubtypes = extensible && method.getDefaultValue() == null;
    String variables = variables(seen.getTypeVariables());
    String parameters =
        seen.getParameterTypes().stream().map(Signatures::spell).collect(joining(", "));
    return (bindsSubtypes ? words(method, Modifier.ABSTRACT, Modifier.FINAL) : "")
        + (variables.isEmpty() ? "" : variables + " ")
        + (method.getKind() == ElementKind.CONSTRUCTOR
            ? "new"
            : returnType(method) + " " + method.getSimpleName())
        + "("
        + (method.isVarArgs() ? parameters.replaceFirst("\\[]$", "...") : parameters)
        + ")"
        + checkedExceptions(seen)
        + linkage(method, seen);
  }

  private String checkedExceptions(ExecutableType method) {
    return method.getThrownTypes().stream()
        .filter(thrown -> !isA(thrown, RuntimeException.class) && !isA(thrown, Error.class))
        .map(thrown -> " throws " + spell(thrown))
        .sorted()
        .collect(joining());
  }

  /** A method from a generic supertype may link by other types than it shows. */
  private String linkage(ExecutableElement method, ExecutableType seen) {
    String declared = spell(types.erasure(method.asType()));
    return declared.equals(spell(types.erasure(seen))) ? "" : ", linked as " + declared;
  }

  private boolean isA(TypeMirror thrown, Class<?> kind) {
    return types.isSubtype(thrown, elements.getTypeElement(kind.getName()).asType());
  }

  private TypeMirror asMember(Element member) {
    return types.asMemberOf((DeclaredType) type.asType(), member);
  }

  private static String variables(List<? extends TypeMirror> variables) {
    return variables.isEmpty()
        ? ""
        : variables.stream().map(Signatures::withBound).collect(joining(", ", "<", ">"));
  }

  private static String withBound(TypeMirror variable) {
    String bound = spell(((TypeVariable) variable).getUpperBound());
    return spell(variable) + (bound.equals("Object") ? "" : " extends " + bound);
  }

  private static String words(Element element, Modifier... wanted) {
    return Stream.of(wanted)
        .filter(element.getModifiers()::contains)
        .map(modifier -> modifier + " ")
        .collect(joining());
  }
}
