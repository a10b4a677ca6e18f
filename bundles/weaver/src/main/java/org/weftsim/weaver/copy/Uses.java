package org.weftsim.weaver.copy;

import static java.lang.constant.ConstantDescs.INIT_NAME;

import java.lang.classfile.ClassModel;
import java.lang.classfile.CodeElement;
import java.lang.classfile.Instruction;
import java.lang.classfile.MethodModel;
import java.lang.classfile.Opcode;
import java.lang.classfile.constantpool.ClassEntry;
import java.lang.classfile.constantpool.MemberRefEntry;
import java.lang.classfile.constantpool.PoolEntry;
import java.lang.classfile.instruction.ConstantInstruction;
import java.lang.classfile.instruction.FieldInstruction;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.classfile.instruction.TypeCheckInstruction;
import java.lang.constant.ClassDesc;
import java.lang.reflect.AccessFlag;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.weftsim.engine.CopiedClasses;
import org.weftsim.weaver.classes.Kind;
import org.weftsim.weaver.classes.ModelClasses;
import org.weftsim.weaver.code.Methods;
import org.weftsim.weaver.code.StateReach;

/** What a model's code does with other people's classes. */
final class Uses {
  private final ModelClasses classes;
  private final Set<String> named = new TreeSet<>();
  private final List<MemberRefEntry> members = new ArrayList<>();

  Uses(ModelClasses classes) {
    this.classes = classes;
    for (ClassModel model : classes.all()) {
      for (PoolEntry entry : model.constantPool()) {
        if (entry instanceof ClassEntry type) {
          named.addAll(namesOf(type));
        } else if (entry instanceof MemberRefEntry member
            && !member.owner().asInternalName().startsWith("[")) {
          members.add(member);
          named.addAll(Renaming.namesIn(member.type().stringValue()));
        }
      }
    }
    named.removeIf(classes::contains);
  }

  Set<String> named() {
    return named;
  }

  boolean calls(String owner, Pattern method) {
    return members.stream()
        .anyMatch(
            member ->
                member.owner().name().equalsString(owner)
                    && method.matcher(member.name().stringValue()).matches());
  }

  /** Returns the libraries that state is declared to hold objects of, or is given them straight. */
  Set<String> librariesInState(StateReach state) {
    Set<String> libraries = new TreeSet<>();
    if (named.stream().allMatch(type -> classes.thirdParty(type).isEmpty())) {
      return libraries;
    }
    for (String type : new StateReach(classes, false).named()) {
      if (isLibraryData(type)
          && classes.bytes().keySet().stream()
              .noneMatch(own -> classes.isSubtype(own, type) && classes.kind(own) != Kind.LOCAL)) {
        libraries.add(Originals.libraryOf(type));
      }
    }
    forEachPair(
        (first, second) -> {
          if (first instanceof InvokeInstruction call
              && second instanceof FieldInstruction put
              && isStore(put, state)) {
            String owner = call.owner().asInternalName();
            String made =
                call.name().equalsString(INIT_NAME)
                    ? owner
                    : ModelClasses.nameOf(call.typeSymbol().returnType());
            if (classes.thirdParty(owner).isPresent()
                && (isLibraryData(made) || CopiedClasses.DATA.contains(made))) {
              libraries.add(Originals.libraryOf(owner));
            }
          }
        });
    return libraries;
  }

  private boolean isLibraryData(String type) {
    return !classes.contains(type)
        && !type.startsWith("[")
        && classes.thirdParty(type).filter(file -> !file.flags().has(AccessFlag.ENUM)).isPresent();
  }

  private boolean isStore(FieldInstruction put, StateReach state) {
    String owner = put.owner().asInternalName();
    return classes.contains(owner)
        && (put.opcode() == Opcode.PUTSTATIC
            || (put.opcode() == Opcode.PUTFIELD
                && classes.kind(owner).holdsState()
                && state.mayHold(owner)));
  }

  /** Returns those of some classes that must stay the originals, each with the use that says so. */
  Map<String, String> sharedWithUnwoven(
      Originals originals, Set<String> wanted, StateReach state, boolean usesUnwovenLibrary) {
    Map<String, String> shared = new TreeMap<>();
    for (MemberRefEntry member : members) {
      findInMember(originals, member, shared);
    }
    Set<String> tested = new HashSet<>();
    Set<String> asTypes = new HashSet<>();
    findTypeUses(tested, asTypes);
    asTypes.addAll(tested);
    for (String type : named) {
      if (!originals.isCopied(type) && !Originals.STAND_INS.containsKey(type)) {
        for (String parent : classes.supertypes(type)) {
          if (asTypes.contains(parent) && CopiedClasses.DATA.contains(Originals.topOf(parent))) {
            shared.putIfAbsent(Originals.topOf(parent), "its subclass " + type.replace('/', '.'));
          }
        }
      }
    }
    for (String type : usesUnwovenLibrary ? tested : Set.<String>of()) {
      if (CopiedClasses.DATA.contains(type) && !state.named().contains(type)) {
        shared.putIfAbsent(type, "a cast of what a library may have made");
      }
    }
    findInOverrides(originals, shared);
    shared.remove(ModelClasses.OBJECT);
    spread(shared, asTypes);
    shared.keySet().retainAll(wanted);
    return shared;
  }

  private void findInMember(
      Originals originals, MemberRefEntry member, Map<String, String> shared) {
    String owner = member.owner().asInternalName();
    String name = member.name().stringValue();
    String type = member.type().stringValue();
    String use = owner.substring(owner.lastIndexOf('/') + 1).replace('$', '.') + "." + name;
    if (owner.equals(Originals.BUILDER)) {
      if (!hasStandIn(originals, name, type)) {
        shared.putIfAbsent(owner, use);
      }
    } else if (!isOwn(owner, name, type)) {
      boolean woven =
          classes.supertypes(owner).stream()
                  .anyMatch(
                      one ->
                          !classes.contains(one)
                              && originals.isCopied(one)
                              && (one.equals(owner) || classes.contains(owner)))
              || originals.isFactory(owner, name);
      int results = type.indexOf(')') + 1;
      for (String passed : Renaming.namesIn(type)) {
        boolean converted =
            Relocation.converts(owner, name, passed)
                && !(passed.equals(Originals.RANDOM)
                    && type.indexOf("L" + passed + ";", results) >= 0);
        if (CopiedClasses.DATA.contains(Originals.topOf(passed))
            && (passed.equals(Originals.BUILDER) || !(woven || converted))) {
          shared.putIfAbsent(Originals.topOf(passed), use);
        }
      }
    }
  }

  private boolean isOwn(String owner, String name, String type) {
    return classes.contains(owner)
        && (classes.field(owner, name).isPresent()
            || classes.supertypes(owner).stream()
                .anyMatch(
                    one -> classes.contains(one) && classes.declared(one, name, type).isPresent()));
  }

  private static boolean hasStandIn(Originals originals, String name, String type) {
    String own = Objects.requireNonNull(Originals.STAND_INS.get(Originals.BUILDER));
    return Set.of("equals", "hashCode", "getClass", "isEmpty", "chars", "codePoints").contains(name)
        || originals.file(Originals.BUILDER).orElseThrow().methods().stream()
            .anyMatch(
                method ->
                    method.methodName().equalsString(name)
                        && method.methodType().equalsString(type.replace(Originals.BUILDER, own)));
  }

  /** A method that overrides one that is not woven must keep its descriptor. */
  private void findInOverrides(Originals originals, Map<String, String> shared) {
    for (ClassModel model : classes.all()) {
      for (MethodModel method : model.methods()) {
        String type = method.methodType().stringValue();
        for (String passed : Renaming.namesIn(type)) {
          if (!passed.equals(ModelClasses.OBJECT)
              && CopiedClasses.DATA.contains(Originals.topOf(passed))) {
            classes.supertypes(model.thisClass().asInternalName()).stream()
                .filter(parent -> !classes.contains(parent) && !originals.isCopied(parent))
                .flatMap(parent -> classes.library(parent).stream())
                .flatMap(parent -> Stream.of(parent.getDeclaredMethods()))
                .filter(
                    other ->
                        method.methodName().equalsString(other.getName())
                            && Originals.descriptorOf(other).equals(type))
                .forEach(
                    other ->
                        shared.putIfAbsent(
                            Originals.topOf(passed),
                            other.getDeclaringClass().getSimpleName() + "." + other.getName()));
          }
        }
      }
    }
  }

  /** One class may be assigned to another only if both are originals, or both copies. */
  private void spread(Map<String, String> shared, Set<String> asTypes) {
    for (int known = -1; known < shared.size(); ) {
      known = shared.size();
      for (Map.Entry<String, String> original : List.copyOf(shared.entrySet())) {
        for (String type : CopiedClasses.DATA) {
          boolean above = asTypes.contains(type) && classes.isSubtype(original.getKey(), type);
          if (!type.equals(ModelClasses.OBJECT)
              && (above || classes.isSubtype(type, original.getKey()))) {
            shared.putIfAbsent(type, original.getValue());
          }
        }
      }
    }
  }

  /** Finds the classes in casts, tests and literals, and those in descriptors or as receivers. */
  private void findTypeUses(Set<String> tested, Set<String> asTypes) {
    for (ClassModel model : classes.all()) {
      model
          .fields()
          .forEach(field -> asTypes.addAll(Renaming.namesIn(field.fieldType().stringValue())));
      for (MethodModel method : model.methods()) {
        asTypes.addAll(Renaming.namesIn(method.methodType().stringValue()));
        for (CodeElement element : Methods.code(method)) {
          if (element instanceof TypeCheckInstruction test) {
            tested.addAll(namesOf(test.type()));
          } else if (element instanceof InvokeInstruction call
              && call.opcode() == Opcode.INVOKEVIRTUAL) {
            asTypes.add(call.owner().asInternalName());
          } else if (element instanceof ConstantInstruction constant
              && constant.constantValue() instanceof ClassDesc literal) {
            tested.add(ModelClasses.nameOf(literal));
          }
        }
      }
    }
  }

  private void forEachPair(BiConsumer<Instruction, Instruction> action) {
    for (ClassModel model : classes.all()) {
      for (MethodModel method : model.methods()) {
        Instruction previous = null;
        for (CodeElement element : Methods.code(method)) {
          if (element instanceof Instruction instruction) {
            if (previous != null) {
              action.accept(previous, instruction);
            }
            previous = instruction;
          }
        }
      }
    }
  }

  private static List<String> namesOf(ClassEntry type) {
    String name = type.asInternalName();
    return name.startsWith("[") ? Renaming.namesIn(name) : List.of(name);
  }
}
