package org.weftsim.weaver.params;

import java.lang.classfile.Annotation;
import java.lang.classfile.AnnotationValue;
import java.lang.classfile.ClassModel;
import java.lang.classfile.FieldModel;
import java.lang.constant.ClassDesc;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.weftsim.weaver.classes.ModelClasses;

/**
 * A field that is marked {@code @Param}.
 *
 * @param owner the internal name of its class
 * @param declared its type, with what erasure takes from a list
 */
public record ParamField(
    String owner, String name, ClassDesc type, ParamType declared, String help) {
  /** The annotation. */
  public static final ClassDesc PARAM = ClassDesc.of("org.weftsim.model.Param");

  /** Returns those of a class, in the order of their declaration. */
  public static List<ParamField> in(ClassModel model) {
    List<ParamField> params = new ArrayList<>();
    for (FieldModel field : model.fields()) {
      Optional<Annotation> mark = ModelClasses.annotation(field, PARAM);
      if (mark.isPresent()
          && mark.get().elements().getFirst().value() instanceof AnnotationValue.OfString help) {
        params.add(
            new ParamField(
                model.thisClass().asInternalName(),
                field.fieldName().stringValue(),
                field.fieldTypeSymbol(),
                ParamType.of(field),
                help.stringValue()));
      }
    }
    return params;
  }

  /** Returns the name of the generated method that reads the field. */
  public String getter() {
    return "weft$get$" + name;
  }

  /** Returns the name of the generated method that sets the field. */
  public String setter() {
    return "weft$set$" + name;
  }
}
