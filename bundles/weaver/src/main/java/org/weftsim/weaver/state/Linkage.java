package org.weftsim.weaver.state;

import static java.lang.constant.ConstantDescs.CD_long;
import static java.lang.constant.ConstantDescs.CD_void;

import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.List;
import org.weftsim.engine.CopiedClasses;
import org.weftsim.weaver.runtime.BuiltIn;

/** The classes and members that woven code links to. */
final class Linkage {
  static final List<String> PACKAGES =
      List.of(
          "org.weftsim.engine",
          "org.weftsim.memory",
          "org.weftsim.model",
          "org.weftsim.weaver.runtime");

  static final ClassDesc LP = ClassDesc.of("org.weftsim.model.Lp");
  static final ClassDesc FLYWEIGHT = ClassDesc.of("org.weftsim.engine.Flyweight");
  static final ClassDesc IDENTITY = ClassDesc.of("org.weftsim.engine.Identity");
  static final ClassDesc STORAGE = ClassDesc.of("org.weftsim.engine.Storage");

  static final ClassDesc RAM = ClassDesc.of("org.weftsim.memory.Ram");
  static final ClassDesc REFS = ClassDesc.of("org.weftsim.memory.Refs");
  static final ClassDesc SHORTCUTS = ClassDesc.of("org.weftsim.memory.FieldAccess");
  static final ClassDesc STATE_THREAD = ClassDesc.of("org.weftsim.memory.StateThread");
  static final ClassDesc VARIABLES = ClassDesc.of("org.weftsim.memory.Variables");

  static final ClassDesc ADDITIONS = runtime("Additions");
  static final ClassDesc ARRAY_CALLS = runtime("ArrayCalls");
  static final ClassDesc ARRAY_CASTS = runtime("ArrayCasts");
  static final ClassDesc ARRAY_STREAMS = runtime("ArrayStreams");
  static final ClassDesc CODEC = runtime("Codec");
  static final ClassDesc ELEMENTS = runtime("Elements");
  static final ClassDesc ENCODABLE = runtime("Encodable");
  static final ClassDesc HANDLE = runtime("ArrayHandle");
  static final ClassDesc LENT_ARRAY = runtime("LentArray");
  static final ClassDesc LP_OBJECT = runtime("LpObject");
  static final ClassDesc PINS = runtime("Pins");
  static final ClassDesc MOVABLE_NUMBER = runtime("MovableNumber");
  static final ClassDesc MOVABLE_OBJECT = runtime("MovableObject");
  static final ClassDesc MOVER = runtime("Mover");
  static final ClassDesc PACKED_RECORD = runtime("PackedRecord");
  static final ClassDesc STATE_OBJECT = runtime("StateObject");
  static final ClassDesc STOCK_STORAGE = runtime("StockStorage");

  /** The constructor of a flyweight from its reference, or of a record from its address. */
  static final MethodTypeDesc VIEW_CONSTRUCTOR = MethodTypeDesc.of(CD_void, FLYWEIGHT, CD_long);

  /** The static method of a class that is not a record that turns a word into an instance. */
  static final String OF_WORD = "weft$of";

  /** The static method of an unmarked class that loads an element from an array of its objects. */
  static final String ELEMENT = "weft$element";

  /** The generated subclass of the codec. Copies of the JDK's classes name it in every model. */
  static final ClassDesc OWN_CODEC = ClassDesc.ofInternalName(CopiedClasses.PREFIX + "Codec");

  /** The static method that fills a class's static fields from the globals' root. */
  static final String RELOAD = "weft$reload";

  /** The generated codec's static field that holds its one instance. */
  static final String INSTANCE = "INSTANCE";

  private static final List<String> COLLECTIONS = List.of("StateList", "StateDeque", "StateMap");

  private Linkage() {}

  /** Returns whether a type is one of the three state collections. */
  static boolean isCollection(ClassDesc type) {
    return type.descriptorString().startsWith("Lorg/weftsim/model/")
        && COLLECTIONS.contains(type.displayName());
  }

  /** Returns the id of one of those. */
  static int typeOfCollection(ClassDesc type) {
    return switch (type.displayName()) {
      case "StateList" -> BuiltIn.STATE_LIST;
      case "StateDeque" -> BuiltIn.STATE_DEQUE;
      default -> BuiltIn.STATE_MAP;
    };
  }

  static MethodTypeDesc type(ClassDesc result, ClassDesc... parameters) {
    return MethodTypeDesc.of(result, parameters);
  }

  private static ClassDesc runtime(String name) {
    return ClassDesc.of("org.weftsim.weaver.runtime." + name);
  }
}
