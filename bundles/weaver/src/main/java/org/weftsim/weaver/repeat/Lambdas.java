package org.weftsim.weaver.repeat;

import static java.lang.classfile.ClassFile.ACC_PUBLIC;
import static java.lang.classfile.ClassFile.ACC_STATIC;
import static java.lang.classfile.ClassFile.ACC_SYNTHETIC;

import java.lang.classfile.ClassBuilder;
import java.lang.classfile.ClassElement;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.CodeElement;
import java.lang.classfile.MethodModel;
import java.lang.classfile.MethodTransform;
import java.lang.classfile.instruction.InvokeDynamicInstruction;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.reflect.AccessFlag;
import java.util.ArrayList;
import java.util.List;
import org.weftsim.weaver.classes.ModelClasses;
import org.weftsim.weaver.code.Methods;
import org.weftsim.weaver.code.Rewriting;

/**
 * Turns each lambda into a class, so that state can hold it like any other object. It takes classes
 * with no method references left. The bodies stay where they are, as static methods.
 */
public final class Lambdas implements ClassTransform {
  private final ClassModel host;
  private final ClassFile files;
  private final List<byte[]> made;
  private int count;

  private Lambdas(ClassModel host, ClassFile files, List<byte[]> made) {
    this.host = host;
    this.files = files;
    this.made = made;
  }

  /** Returns the classes, with one more for each lambda. */
  public static ModelClasses toClasses(ModelClasses classes) {
    ClassFile files = ClassFile.of(ClassFile.ClassHierarchyResolverOption.of(classes.resolver()));
    List<byte[]> made = new ArrayList<>();
    return Rewriting.apply(
            classes,
            model ->
                model.methods().stream().anyMatch(Lambdas::isBody)
                    ? new Lambdas(model, files, made)
                    : null)
        .plus(made);
  }

  private static boolean isBody(MethodModel method) {
    return method.methodName().stringValue().startsWith("lambda$");
  }

  @Override
  public void accept(ClassBuilder builder, ClassElement element) {
    if (!(element instanceof MethodModel method)) {
      builder.with(element);
    } else if (isBody(method)) {
      MethodTypeDesc type = method.methodTypeSymbol();
      builder.withMethod(
          method.methodName().stringValue(),
          method.flags().has(AccessFlag.STATIC)
              ? type
              : type.insertParameterTypes(0, host.thisClass().asSymbol()),
          ACC_PUBLIC | ACC_STATIC | ACC_SYNTHETIC,
          body -> body.transformCode(method.code().orElseThrow(), this::rewrite));
    } else if (!method.methodName().equalsString("$deserializeLambda$")) {
      builder.transformMethod(method, MethodTransform.transformingCode(this::rewrite));
    }
  }

  private void rewrite(CodeBuilder code, CodeElement element) {
    if (element instanceof InvokeDynamicInstruction site
        && Methods.lambdaTarget(site).isPresent()) {
      ClassDesc lambda =
          ClassDesc.ofInternalName(host.thisClass().asInternalName() + "$weft$Lambda" + count++);
      made.add(files.build(lambda, new LambdaClass(lambda, site)::build));
      code.invokestatic(lambda, LambdaClass.FACTORY, site.typeSymbol());
    } else {
      code.with(element);
    }
  }
}
