package org.weftsim.weaver.state;

import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.INIT_NAME;
import static org.weftsim.weaver.classes.ModelClasses.nameOf;

import java.lang.classfile.Attributes;
import java.lang.classfile.ClassModel;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.FieldModel;
import java.lang.classfile.MethodModel;
import java.lang.classfile.TypeKind;
import java.lang.classfile.instruction.FieldInstruction;
import java.lang.constant.ClassDesc;
import java.lang.reflect.AccessFlag;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.CopiedClasses;
import org.weftsim.weaver.classes.Kind;
import org.weftsim.weaver.classes.ModelClasses;
import org.weftsim.weaver.runtime.BuiltIn;
import org.weftsim.weaver.runtime.Layout;
import org.weftsim.weaver.runtime.Layouts;

/**
 * The type ids and layouts of one model. Classes get their ids in name order, and array types in
 * the order that weaving meets them, so the same classes always give the same ids.
 */
final class Schema {
  private final ModelClasses classes;
  private final String modelClass;
  private final ClassDesc codec;
  private final Map<String, Kind> kinds = new HashMap<>();
  private final Map<String, Struct> structs = new HashMap<>();
  private final Map<String, List<Slot>> staticSlots = new HashMap<>();
  private final Map<ClassDesc, Integer> classTypes = new LinkedHashMap<>();
  private final Map<ClassDesc, Integer> arrayTypes = new LinkedHashMap<>();
  private final List<Layout> layouts = new ArrayList<>(BuiltIn.LAYOUTS);
  private final Map<ClassDesc, LikelyClasses> likely = new HashMap<>();
  private @Nullable Set<Slot> sharedStatics;

  Schema(ModelClasses classes, String modelClass) {
    this.classes = classes;
    this.modelClass = modelClass;
    this.codec = Linkage.OWN_CODEC;
    Struct statics = new Struct();
    statics.addWord();
    for (ClassModel model : classes.all()) {
      String name = model.thisClass().asInternalName();
      kinds.put(name, classes.kind(name));
      staticSlots.put(name, statics.add(model.thisClass().asSymbol(), stateFields(model, true)));
    }
    layouts.add(statics.layout("static fields"));
    for (ClassModel model : classes.all()) {
      ClassDesc type = model.thisClass().asSymbol();
      if (hasType(model)) {
        classTypes.put(type, layouts.size());
        String name = nameOf(type).replace('/', '.');
        layouts.add(kind(type) == Kind.ENUM ? Layout.immediate(name) : struct(type).layout(name));
      }
    }
    arrayType(CD_Object.arrayType());
    for (char primitive : "ZBCSIFJD".toCharArray()) {
      arrayType(ClassDesc.ofDescriptor("[" + primitive));
    }
  }

  ModelClasses classes() {
    return classes;
  }

  /** Returns the generated subclass of the runtime's codec. */
  ClassDesc codec() {
    return codec;
  }

  /** Emits the loading of the codec. */
  void loadCodec(CodeBuilder code) {
    code.getstatic(codec, Linkage.INSTANCE, codec);
  }

  /**
   * Emits the loading of a type's id, for code in a class. A copy gets it from the codec, so that
   * its woven form is the same in every model.
   */
  void loadTypeId(CodeBuilder code, ClassDesc user, ClassDesc type) {
    int id = type.isArray() ? arrayType(type) : typeOf(type);
    if (isCopy(user)) {
      code.getstatic(codec, CodecClass.fieldFor(type), CD_int);
    } else {
      code.loadConstant(id);
    }
  }

  static boolean isCopy(ClassDesc type) {
    return CopiedClasses.isCopy(nameOf(type));
  }

  /** Returns the runtime's base class for an unmarked class, and null for any other type. */
  @Nullable ClassDesc movableBase(ClassDesc type) {
    if (kind(type) != Kind.MOVABLE) {
      return null;
    }
    return classes.isSubtype(nameOf(type), ModelClasses.NUMBER)
        ? Linkage.MOVABLE_NUMBER
        : Linkage.MOVABLE_OBJECT;
  }

  /** Returns the kind of one of the model's classes, and null for any other type. */
  @Nullable Kind kind(ClassDesc type) {
    return kinds.get(nameOf(type));
  }

  /** Returns whether a class, the model's or a library's, is an interface. */
  boolean isInterface(ClassDesc type) {
    Kind kind = kind(type);
    return kind != null
        ? kind == Kind.INTERFACE
        : classes.library(nameOf(type)).filter(Class::isInterface).isPresent();
  }

  /** Returns the runtime's base class for an LP or state class, and null for any other type. */
  @Nullable ClassDesc flyweightBase(ClassDesc type) {
    Kind kind = kind(type);
    if (kind == Kind.LP) {
      return Linkage.LP_OBJECT;
    }
    return kind == Kind.STATE ? Linkage.STATE_OBJECT : null;
  }

  /** Returns the runtime's base class for any class whose objects have chunks, or null. */
  @Nullable ClassDesc baseOf(ClassDesc type) {
    return kind(type) == Kind.MOVABLE ? movableBase(type) : flyweightBase(type);
  }

  /**
   * Returns the ids of the records, the enums, and the other classes of state that are concrete.
   */
  Map<ClassDesc, Integer> classTypes() {
    return classTypes;
  }

  /** Returns the concrete classes that an LP or state class may stand for, in the order of ids. */
  List<ClassDesc> concreteClasses(ClassDesc type) {
    List<ClassDesc> concrete = new ArrayList<>();
    for (ClassDesc candidate : classTypes.keySet()) {
      if (classes.isSubtype(nameOf(candidate), nameOf(type))) {
        concrete.add(candidate);
      }
    }
    return concrete;
  }

  /** Returns whether a type is an LP or state class that stands for just one concrete class. */
  boolean hasOneClass(ClassDesc type) {
    return flyweightBase(type) != null && concreteClasses(type).size() == 1;
  }

  /**
   * Returns the classes with views, other than the declared one, that a field is likely to hold.
   */
  List<ClassDesc> likelyClasses(Slot slot) {
    if (slot.type().isPrimitive()) {
      return List.of();
    } else if (!likely.containsKey(slot.owner())) {
      likely.put(slot.owner(), new LikelyClasses(classes.get(nameOf(slot.owner()))));
    }
    List<ClassDesc> found = new ArrayList<>();
    for (ClassDesc type : likely.get(slot.owner()).of(slot)) {
      boolean hasView =
          Linkage.isCollection(type) || (classTypes.containsKey(type) && baseOf(type) != null);
      if (hasView && !type.equals(slot.type())) {
        found.add(type);
      }
    }
    return found;
  }

  /** Returns the id of one of the {@link #classTypes}. */
  int typeOf(ClassDesc type) {
    return Objects.requireNonNull(classTypes.get(type));
  }

  /** Returns the id of an array type, giving it one if need be. */
  int arrayType(ClassDesc array) {
    Integer known = arrayTypes.get(array);
    if (known != null) {
      return known;
    }
    if (array.componentType().isArray()) {
      arrayType(array.componentType());
    }
    arrayTypes.put(array, layouts.size());
    layouts.add(Layout.sequence(array.displayName(), array.descriptorString()));
    return layouts.size() - 1;
  }

  /** Returns the array types so far, in the order of their ids. */
  List<ClassDesc> arrayTypes() {
    return List.copyOf(arrayTypes.keySet());
  }

  /** Returns the number of ids so far. */
  int types() {
    return layouts.size();
  }

  Layouts layouts() {
    return new Layouts(layouts);
  }

  /** Returns the instance fields of a record, an LP class or a state class. */
  Struct struct(ClassDesc type) {
    String name = nameOf(type);
    Struct struct = structs.get(name);
    if (struct == null) {
      String parent = classes.superclass(name);
      struct =
          classes.contains(parent)
              ? struct(ClassDesc.ofInternalName(parent)).extend()
              : new Struct();
      struct.add(type, stateFields(classes.get(name), false));
      structs.put(name, struct);
    }
    return struct;
  }

  /** Returns those of a class's static fields that lie in the globals' root. */
  List<Slot> statics(ClassDesc type) {
    return Objects.requireNonNull(staticSlots.get(nameOf(type)));
  }

  /** Returns the declaration that a field instruction means, if it is the model's own. */
  @Nullable FieldModel declaration(FieldInstruction access) {
    String owner = access.owner().asInternalName();
    return classes.contains(owner)
        ? classes.field(owner, access.name().stringValue()).orElse(null)
        : null;
  }

  /** Returns the place of the field that an instruction means, if it is state. */
  @Nullable Slot slot(FieldInstruction access) {
    FieldModel field = declaration(access);
    return field == null ? null : slot(field);
  }

  /** Returns the place of a field, if it is state. */
  @Nullable Slot slot(FieldModel field) {
    ClassDesc owner = field.parent().orElseThrow().thisClass().asSymbol();
    boolean isStatic = field.flags().has(AccessFlag.STATIC);
    if (isStatic || flyweightBase(owner) != null || kind(owner) == Kind.MOVABLE) {
      for (Slot slot : isStatic ? statics(owner) : struct(owner).slots()) {
        if (field.fieldName().equalsString(slot.name())) {
          return slot;
        }
      }
    }
    return null;
  }

  /** Returns whether a field may lie among the globals and be assigned by an event. */
  boolean isVariable(Slot slot) {
    if (!isStatic(slot)) {
      Kind kind = kind(slot.owner());
      return (kind == Kind.STATE || kind == Kind.MOVABLE) && !isFinal(slot);
    } else if (isCopy(slot.owner()) || isFinal(slot)) {
      return !isFinal(slot);
    }
    if (sharedStatics == null) {
      sharedStatics = SharedStatics.of(this, modelClass);
    }
    return sharedStatics.contains(slot);
  }

  /** Returns whether a {@code +=} on a field is woven as a sum. A copy's is read at once anyway. */
  boolean isSummed(Slot slot) {
    return Sums.isNumber(TypeKind.from(slot.type())) && !isCopy(slot.owner()) && isVariable(slot);
  }

  /** Returns the slot that an instruction means, if it is such a one. */
  @Nullable Slot summed(FieldInstruction field) {
    Slot slot = slot(field);
    return slot != null && isSummed(slot) ? slot : null;
  }

  boolean isStatic(Slot slot) {
    return declaration(slot).flags().has(AccessFlag.STATIC);
  }

  boolean isFinal(Slot slot) {
    return declaration(slot).flags().has(AccessFlag.FINAL);
  }

  private FieldModel declaration(Slot slot) {
    return classes.field(nameOf(slot.owner()), slot.name()).orElseThrow();
  }

  private boolean hasType(ClassModel model) {
    String name = model.thisClass().asInternalName();
    return switch (classes.kind(name)) {
      case LP, STATE -> !model.flags().has(AccessFlag.ABSTRACT);
      case MOVABLE -> !model.flags().has(AccessFlag.ABSTRACT) && !hasNoObjects(model);
      case ENUM -> classes.root(name).equals(name);
      case RECORD -> true;
      case INTERFACE, LOCAL -> false;
    };
  }

  /** Returns whether a class only holds static members, as some that the weaver makes do. */
  boolean hasNoObjects(ClassModel model) {
    for (MethodModel method : model.methods()) {
      if (method.methodName().equalsString(INIT_NAME)) {
        return false;
      }
    }
    return true;
  }

  private static List<FieldModel> stateFields(ClassModel model, boolean statics) {
    List<FieldModel> fields = new ArrayList<>();
    for (FieldModel field : model.fields()) {
      if (field.flags().has(AccessFlag.STATIC) == statics && !(statics && isConstant(field))) {
        fields.add(field);
      }
    }
    return fields;
  }

  /** The compiler's own static fields, such as the tables of enum switches, never change either. */
  private static boolean isConstant(FieldModel field) {
    return field.flags().has(AccessFlag.SYNTHETIC)
        || field.flags().has(AccessFlag.ENUM)
        || field.findAttribute(Attributes.constantValue()).isPresent();
  }
}
