package org.weftsim.weaver.process;

import java.lang.classfile.Annotation;
import java.lang.classfile.AnnotationValue;
import java.lang.classfile.ClassBuilder;
import java.lang.classfile.ClassElement;
import java.lang.classfile.ClassModel;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.MethodModel;
import java.lang.classfile.constantpool.MemberRefEntry;
import java.lang.classfile.constantpool.PoolEntry;
import java.lang.constant.ClassDesc;
import java.util.HashSet;
import java.util.Set;
import org.weftsim.weaver.LinkedClasses;
import org.weftsim.weaver.classes.ModelClasses;

/** Makes the API's questions about what a model calls return their answers, as constants. */
final class UsageAnswers implements ClassTransform {
  /** The class that asks. */
  static final String USAGE = LinkedClasses.PROCESS + "Usage";

  private static final ClassDesc CALLS_ANY = ClassDesc.ofInternalName(USAGE + "$CallsAny");

  private final Set<String> called = new HashSet<>();

  UsageAnswers(ModelClasses classes) {
    for (ClassModel model : classes.all()) {
      if (!LinkedClasses.includes(model.thisClass().asInternalName())) {
        for (PoolEntry entry : model.constantPool()) {
          if (entry instanceof MemberRefEntry member
              && member.owner().asInternalName().startsWith(LinkedClasses.PROCESS)) {
            called.add(member.name().stringValue());
          }
        }
      }
    }
  }

  @Override
  public void accept(ClassBuilder builder, ClassElement element) {
    if (element instanceof MethodModel method
        && ModelClasses.annotation(method, CALLS_ANY).isPresent()) {
      Annotation asked = ModelClasses.annotation(method, CALLS_ANY).orElseThrow();
      boolean answer =
          ((AnnotationValue.OfArray) asked.elements().getFirst().value())
              .values().stream()
                  .anyMatch(
                      name -> called.contains(((AnnotationValue.OfString) name).stringValue()));
      builder.withMethodBody(
          method.methodName(),
          method.methodType(),
          method.flags().flagsMask(),
          code -> code.loadConstant(answer ? 1 : 0).ireturn());
    } else {
      builder.with(element);
    }
  }
}
