package org.weftsim.weaver.process;

import java.lang.constant.ClassDesc;
import java.util.List;
import java.util.stream.Stream;

/**
 * A call at which a method may suspend, and what the method then has to keep.
 *
 * @param stack the operands below the call's own, from the bottom, with no slot
 */
public record WaitPoint(WaitGraph.Call call, List<Value> locals, List<Value> stack) {
  /**
   * A local or an operand.
   *
   * @param type the type of its field
   * @param declared the type that the modeller knows it by
   * @param name that of the local, or empty
   * @param isKept whether it goes into the frame; otherwise it comes back as null
   */
  public record Value(int slot, ClassDesc type, ClassDesc declared, String name, boolean isKept) {}

  /** Returns what goes into the frame. */
  public List<Value> kept() {
    return Stream.concat(locals.stream(), stack.stream()).filter(Value::isKept).toList();
  }
}
