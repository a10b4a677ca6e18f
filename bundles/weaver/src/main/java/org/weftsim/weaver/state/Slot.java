package org.weftsim.weaver.state;

import java.lang.constant.ClassDesc;

/**
 * The place of a field in a chunk, a root or a payload.
 *
 * @param owner the class that declares the field
 * @param type its type as the modeller wrote it
 */
record Slot(ClassDesc owner, String name, ClassDesc type, int offset) {
  static int bytesOf(ClassDesc type) {
    return switch (type.descriptorString()) {
      case "Z", "B" -> Byte.BYTES;
      case "C", "S" -> Short.BYTES;
      case "I", "F" -> Integer.BYTES;
      default -> Long.BYTES;
    };
  }

  int bytes() {
    return bytesOf(type);
  }

  /** Returns the type that woven code holds the field's values as. */
  ClassDesc wovenType() {
    return Signatures.woven(type);
  }

  /** Returns the name of the generated static method that reads the field. */
  String reader() {
    return "weft$read$" + name;
  }

  /** Returns the name of the generated static method that writes it. */
  String writer() {
    return "weft$write$" + name;
  }

  /** Returns the name of the generated static method that begins a sum on a static field. */
  String augendReader() {
    return "weft$augend$" + name;
  }

  /** Returns the name of the one that ends it. */
  String adder() {
    return "weft$add$" + name;
  }
}
