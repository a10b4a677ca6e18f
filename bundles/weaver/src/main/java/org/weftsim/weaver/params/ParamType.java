package org.weftsim.weaver.params;

import java.lang.classfile.Attributes;
import java.lang.classfile.FieldModel;
import java.lang.classfile.Signature;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDescs;
import java.lang.invoke.MethodType;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.weftsim.run.ParameterText;
import org.weftsim.weaver.classes.ModelClasses;

/**
 * The type of a parameter: that of a single value, inside any number of lists.
 *
 * @param lists 0 for a single value, 1 for a list of them, 2 for a list of lists
 */
public record ParamType(ClassDesc single, int lists) {
  /** Returns that of a field, whether or not a parameter may have it. */
  public static ParamType of(FieldModel field) {
    Signature type =
        field
            .findAttribute(Attributes.signature())
            .map(signature -> signature.asTypeSignature())
            .orElse(Signature.of(field.fieldTypeSymbol()));
    int lists = 0;
    while (type instanceof Signature.ClassTypeSig list
        && list.classDesc().equals(ConstantDescs.CD_List)
        && !list.typeArgs().isEmpty()
        && list.typeArgs().getFirst() instanceof Signature.TypeArg.Bounded item) {
      type = item.boundType();
      lists++;
    }
    return switch (type) {
      case Signature.ClassTypeSig named -> new ParamType(named.classDesc(), lists);
      case Signature.BaseTypeSig _ -> new ParamType(field.fieldTypeSymbol(), lists);
      default -> new ParamType(ConstantDescs.CD_Object, lists);
    };
  }

  /** Returns whether a user can type a value of it. */
  public boolean isReadable(ModelClasses classes) {
    String name = ModelClasses.nameOf(single);
    return single.isPrimitive()
        || (classes.isSubtype(name, "java/lang/Enum") && !name.equals("java/lang/Enum"))
        || classes.library(name).filter(ParamType::isLibraryValue).isPresent();
  }

  /** Returns it as help shows it. */
  String name(ClassLoader loader) {
    return "List<".repeat(lists) + ParamValues.typeName(singleIn(loader)) + ">".repeat(lists);
  }

  /** Returns the value, or throws an {@link IllegalArgumentException} that says what to type. */
  Object parse(String typed, ClassLoader loader) {
    return parse(singleIn(loader), lists, typed);
  }

  private static Object parse(Class<?> single, int lists, String typed) {
    if (lists == 0) {
      return ParamValues.parse(single, typed);
    }
    List<Object> values = new ArrayList<>();
    for (String item : ParameterText.items(typed)) {
      try {
        if (Number.class.isAssignableFrom(single) && !values.isEmpty() && item.matches("0\\d\\d")) {
          throw new IllegalArgumentException(
              "commas separate the items, so write a thousand as 1000 or 1_000");
        }
        values.add(parse(single, lists - 1, item));
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(
            "in item " + (values.size() + 1) + ", " + e.getMessage(), e);
      }
    }
    return List.copyOf(values);
  }

  private static boolean isLibraryValue(Class<?> type) {
    boolean box = type != Void.class && MethodType.methodType(type).hasWrappers();
    return box || type == String.class || type == Path.class || TimeValues.includes(type);
  }

  private Class<?> singleIn(ClassLoader loader) {
    return MethodType.fromMethodDescriptorString("()" + single.descriptorString(), loader)
        .returnType();
  }
}
