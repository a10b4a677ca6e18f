package org.weftsim.weaver.copy;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.constantpool.ClassEntry;
import java.lang.classfile.constantpool.PoolEntry;
import java.lang.classfile.constantpool.StringEntry;
import java.lang.classfile.constantpool.Utf8Entry;
import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Changes the names of classes throughout a class file, by rewriting its constant pool. */
final class Renaming {
  private static final int POOL_COUNT = 8;

  /** A class's name in a descriptor or signature. */
  private static final Pattern NAME = Pattern.compile("L([^;<>()\\[:.]+)(?=[;<])");

  private Renaming() {}

  /** Returns the class file with each name of a class as a function gives it. */
  static byte[] apply(byte[] file, UnaryOperator<String> rename) {
    ClassModel model = ClassFile.of().parse(file);
    Set<Integer> classNames = new HashSet<>();
    Set<Integer> strings = new HashSet<>();
    for (PoolEntry entry : model.constantPool()) {
      if (entry instanceof ClassEntry type) {
        classNames.add(type.name().index());
      } else if (entry instanceof StringEntry string) {
        strings.add(string.utf8().index());
      }
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(file.length + file.length / 4);
    DataOutputStream out = new DataOutputStream(bytes);
    int copied = 0;
    int at = POOL_COUNT + Short.BYTES;
    for (PoolEntry entry : model.constantPool()) {
      int size = sizeOf(entry, file, at);
      if (entry instanceof Utf8Entry utf8
          && (classNames.contains(entry.index()) || !strings.contains(entry.index()))) {
        String text = utf8.stringValue();
        boolean bare = classNames.contains(entry.index()) && !text.startsWith("[");
        String renamed = bare ? rename.apply(text) : inDescriptor(text, rename);
        if (!renamed.equals(text)) {
          bytes.write(file, copied, at + 1 - copied);
          write(out, renamed);
          copied = at + size;
        }
      }
      at += size;
    }
    bytes.write(file, copied, file.length - copied);
    return bytes.toByteArray();
  }

  /** Returns a descriptor or signature with each name of a class as a function gives it. */
  static String inDescriptor(String text, UnaryOperator<String> rename) {
    return text.indexOf(';') < 0
        ? text
        : NAME.matcher(text)
            .replaceAll(name -> Matcher.quoteReplacement("L" + rename.apply(name.group(1))));
  }

  /** Returns the classes that a descriptor or signature names. */
  static List<String> namesIn(String text) {
    return text.indexOf(';') < 0
        ? List.of()
        : NAME.matcher(text).results().map(name -> name.group(1)).toList();
  }

  private static int sizeOf(PoolEntry entry, byte[] file, int at) {
    return switch (entry.tag()) {
      case PoolEntry.TAG_UTF8 -> 3 + ByteBuffer.wrap(file).getChar(at + 1);
      case PoolEntry.TAG_LONG, PoolEntry.TAG_DOUBLE -> 9;
      case PoolEntry.TAG_METHOD_HANDLE -> 4;
      case PoolEntry.TAG_CLASS,
          PoolEntry.TAG_STRING,
          PoolEntry.TAG_METHOD_TYPE,
          PoolEntry.TAG_MODULE,
          PoolEntry.TAG_PACKAGE ->
          3;
      default -> 5;
    };
  }

  private static void write(DataOutputStream out, String text) {
    try {
      out.writeUTF(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
