package org.weftsim.weaver.process;

import static java.lang.classfile.ClassFile.ACC_PUBLIC;
import static java.lang.classfile.ClassFile.ACC_STATIC;
import static java.lang.classfile.ClassFile.ACC_SYNTHETIC;
import static java.lang.constant.ConstantDescs.CD_Object;

import java.lang.classfile.Attributes;
import java.lang.classfile.ClassBuilder;
import java.lang.classfile.ClassModel;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.MethodModel;
import java.lang.classfile.Opcode;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.reflect.AccessFlag;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.weftsim.engine.TaskTraces;
import org.weftsim.weaver.classes.ModelClasses;
import org.weftsim.weaver.code.Methods;

/**
 * A method that may suspend. Its code moves to a <em>body</em> of the same name, with two more
 * parameters: a frame to go on from, or null to begin, and the outcome of the call that it waited
 * at. So a debugger finds each line in one place, with the locals that it had.
 */
public final class SplitMethod {
  private final MethodModel method;
  private final ClassModel owner;
  private final MethodWaits waits;
  private final FrameLayout layout;
  private final List<ClassDesc> arguments = new ArrayList<>();

  SplitMethod(ModelClasses classes, MethodModel method, List<WaitGraph.Call> calls) {
    this.method = method;
    this.owner = method.parent().orElseThrow();
    this.waits = new MethodWaits(classes, method, calls);
    if (!method.flags().has(AccessFlag.STATIC)) {
      arguments.add(owner.thisClass().asSymbol());
    }
    arguments.addAll(method.methodTypeSymbol().parameterList());
    String frame = Methods.owner(method) + TaskTraces.FRAME_MARK + owner.methods().indexOf(method);
    this.layout = new FrameLayout(ClassDesc.ofInternalName(frame), waits, arguments, hasReceiver());
  }

  /** Returns the method as it was written. */
  public MethodModel method() {
    return method;
  }

  public List<WaitPoint> points() {
    return waits.points();
  }

  MethodWaits waits() {
    return waits;
  }

  FrameLayout layout() {
    return layout;
  }

  /** Returns the method's parameters, after its receiver if it has one. */
  List<ClassDesc> arguments() {
    return arguments;
  }

  ClassDesc result() {
    return method.methodTypeSymbol().returnType();
  }

  /** Declares the body. A lambda's is static, as a later pass makes the lambda itself. */
  void addBody(ClassBuilder builder, Consumer<CodeBuilder> code) {
    int flags = ACC_PUBLIC | (hasReceiver() ? 0 : ACC_STATIC);
    builder.withMethodBody(
        name(), bodyType(), flags | (method.flags().flagsMask() & ACC_SYNTHETIC), code);
  }

  /** Emits a call of the body, whose arguments are on the stack. */
  void callBody(CodeBuilder code) {
    boolean inInterface = owner.flags().has(AccessFlag.INTERFACE);
    Opcode virtual = inInterface ? Opcode.INVOKEINTERFACE : Opcode.INVOKEVIRTUAL;
    code.invoke(
        hasReceiver() ? virtual : Opcode.INVOKESTATIC,
        owner.thisClass().asSymbol(),
        name(),
        bodyType(),
        inInterface);
  }

  /** Returns a point as a line of a stack trace. */
  String describe(WaitPoint point) {
    String place =
        owner
            .findAttribute(Attributes.sourceFile())
            .map(source -> source.sourceFile().stringValue() + ":" + point.call().line())
            .orElse("Unknown Source");
    return Methods.owner(method).replace('/', '.') + "." + name() + "(" + place + ")\n";
  }

  private String name() {
    return method.methodName().stringValue();
  }

  private boolean hasReceiver() {
    return !method.flags().has(AccessFlag.STATIC) && !Methods.isLambda(method);
  }

  private MethodTypeDesc bodyType() {
    List<ClassDesc> parameters =
        new ArrayList<>(arguments.subList(hasReceiver() ? 1 : 0, arguments.size()));
    parameters.add(layout.frame());
    parameters.add(CD_Object);
    return MethodTypeDesc.of(result(), parameters);
  }
}
