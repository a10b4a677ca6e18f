package org.weftsim.weaver.repeat;

import static java.lang.constant.ConstantDescs.CD_long;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.CodeElement;
import java.lang.classfile.CodeTransform;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.HashMap;
import java.util.Map;

/**
 * Pays in advance for the JDK calls that turn a mere number into time and memory. They run none of
 * the model's code, so an event that speculation has given a wrong number could not be stopped.
 */
final class SizedCalls implements CodeTransform {
  /** Where a call has its size. */
  private enum Size {
    FIRST,
    LAST,
    /** It is the second argument less the first. */
    RANGE,
    /** It is the argument times the length of the string. */
    REPEATS
  }

  /** Each key is an owner, a name and the arguments' descriptors. */
  private static final Map<String, Size> SIZES = new HashMap<>();

  static {
    add(Size.RANGE, "java/util/stream/", "IntStream", "range(II) rangeClosed(II)");
    add(Size.RANGE, "java/util/stream/", "LongStream", "range(JJ) rangeClosed(JJ)");
    add(Size.FIRST, "java/util/stream/", "IntStream LongStream DoubleStream", "limit(J)");
    add(
        Size.FIRST,
        "java/util/",
        "Random SplittableRandom random/RandomGenerator",
        "ints(J) ints(JII) longs(J) longs(JJJ) doubles(J) doubles(JDD)");
    add(Size.FIRST, "java/util/", "Collections", "nCopies(ILjava/lang/Object;)");
    add(
        Size.FIRST,
        "java/util/",
        "ArrayList ArrayDeque PriorityQueue Vector Hashtable HashMap HashSet LinkedHashMap"
            + " LinkedHashSet BitSet",
        "<init>(I) <init>(IF) <init>(IFZ) <init>(ILjava/util/Comparator;) ensureCapacity(I)"
            + " setSize(I) newHashMap(I) newHashSet(I) newLinkedHashMap(I) newLinkedHashSet(I)");
    add(Size.REPEATS, "java/lang/", "String", "repeat(I)");
    add(
        Size.LAST,
        "java/lang/",
        "String StringBuilder StringBuffer",
        "<init>(I) setLength(I) ensureCapacity(I) indent(I) repeat(II)"
            + " repeat(Ljava/lang/CharSequence;I)");
    add(Size.FIRST, "java/math/", "BigInteger BigDecimal", "pow(I) shiftLeft(I) setBit(I)");
    add(Size.FIRST, "java/nio/", "ByteBuffer CharBuffer", "allocate(I) allocateDirect(I)");
    add(Size.FIRST, "java/io/", "ByteArrayOutputStream StringWriter", "<init>(I)");
  }

  private static void add(Size size, String inPackage, String classes, String methods) {
    for (String name : classes.split(" ", -1)) {
      for (String method : methods.split(" ", -1)) {
        SIZES.put(inPackage + name + "." + method, size);
      }
    }
  }

  @Override
  public void accept(CodeBuilder code, CodeElement element) {
    if (element instanceof InvokeInstruction call) {
      String type = call.type().stringValue();
      String arguments = type.substring(0, type.indexOf(')') + 1);
      Size size =
          SIZES.get(call.owner().asInternalName() + "." + call.name().stringValue() + arguments);
      if (size != null) {
        pay(code, call.typeSymbol(), size);
      }
    }
    code.with(element);
  }

  private static void pay(CodeBuilder code, MethodTypeDesc type, Size size) {
    if (size == Size.REPEATS) {
      Targets.call(code.dup2(), Targets.FUEL, "prepay", "(" + Targets.STRING + "I)V");
      return;
    }
    int[] slots = Targets.spill(code, type);
    if (size == Size.RANGE) {
      load(code, type.parameterType(0), slots[0]);
    } else {
      code.lconst_0();
    }
    int index = size == Size.FIRST ? 0 : slots.length - 1;
    load(code, type.parameterType(index), slots[index]);
    Targets.call(code, Targets.FUEL, "prepay", "(JJ)V");
    Targets.reload(code, type, slots);
  }

  private static void load(CodeBuilder code, ClassDesc type, int slot) {
    if (type.equals(CD_long)) {
      code.lload(slot);
    } else {
      code.iload(slot).i2l();
    }
  }
}
