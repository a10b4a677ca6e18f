package org.weftsim.weaver.repeat;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.CodeElement;
import java.lang.classfile.CodeTransform;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.constant.MethodTypeDesc;
import java.util.Map;
import java.util.Set;

/** Tells the run of each file that the model opens for writing, through the JDK's usual calls. */
final class FileWrites implements CodeTransform {
  private static final String FILES = "java/nio/file/Files.";

  /** The calls, each with the index of the argument that names the file. */
  private static final Map<String, Integer> CALLS =
      Map.ofEntries(
          Map.entry(FILES + "write", 0),
          Map.entry(FILES + "writeString", 0),
          Map.entry(FILES + "newBufferedWriter", 0),
          Map.entry(FILES + "newOutputStream", 0),
          Map.entry(FILES + "copy", 1),
          Map.entry(FILES + "move", 1),
          Map.entry("java/io/FileWriter.<init>", 0),
          Map.entry("java/io/FileOutputStream.<init>", 0),
          Map.entry("java/io/PrintWriter.<init>", 0),
          Map.entry("java/io/PrintStream.<init>", 0),
          Map.entry("java/util/Formatter.<init>", 0));

  private static final Set<String> NAMES =
      Set.of("Ljava/lang/String;", "Ljava/io/File;", "Ljava/nio/file/Path;");

  @Override
  public void accept(CodeBuilder code, CodeElement element) {
    if (element instanceof InvokeInstruction call) {
      Integer index = CALLS.get(call.owner().asInternalName() + "." + call.name().stringValue());
      MethodTypeDesc type = call.typeSymbol();
      if (index != null
          && index < type.parameterCount()
          && NAMES.contains(type.parameterType(index).descriptorString())) {
        int[] slots = Targets.spill(code, type);
        code.aload(slots[index]);
        Targets.call(code, Targets.OUTPUT, "noteWrite", "(Ljava/lang/Object;)V");
        Targets.reload(code, type, slots);
      }
    }
    code.with(element);
  }
}
