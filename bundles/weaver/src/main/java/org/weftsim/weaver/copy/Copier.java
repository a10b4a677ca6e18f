package org.weftsim.weaver.copy;

import java.lang.classfile.ClassFile;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.weftsim.engine.CopiedClasses;
import org.weftsim.weaver.classes.ClassNames;
import org.weftsim.weaver.classes.CopyCache;
import org.weftsim.weaver.classes.ModelClasses;
import org.weftsim.weaver.code.Rewriting;
import org.weftsim.weaver.repeat.CommonPass;
import org.weftsim.weaver.repeat.Lambdas;
import org.weftsim.weaver.repeat.MethodReferences;

/** Makes the copies that classes name, and those that these name in turn. */
final class Copier implements Relocation.Choice {
  private final Originals originals;

  /** The copies and pieces of each original that has been read, by their new names. */
  private final Map<String, Map<String, byte[]>> made = new HashMap<>();

  Copier(Originals originals) {
    this.originals = originals;
  }

  /** Returns the class files of all the copies that some class files need. */
  Collection<byte[]> neededBy(Collection<byte[]> classFiles) {
    Map<String, byte[]> needed = new TreeMap<>();
    Deque<byte[]> unread = new ArrayDeque<>(classFiles);
    while (!unread.isEmpty()) {
      for (String name : ClassNames.startingWith(CopiedClasses.PREFIX, unread.pop())) {
        byte[] file =
            needed.containsKey(name)
                ? null
                : copiesOf(Originals.sourceOf(CopiedClasses.withOriginals(name))).get(name);
        if (file != null) {
          needed.put(name, file);
          unread.push(file);
        }
      }
    }
    return needed.values();
  }

  @Override
  public boolean renames(String type) {
    return type.equals(ModelClasses.OBJECT) || originals.isCopied(type);
  }

  @Override
  public boolean usesFactories(String owner) {
    return true;
  }

  private Map<String, byte[]> copiesOf(String original) {
    Map<String, byte[]> copies = made.get(original);
    if (copies == null) {
      copies =
          Originals.isJdk(original)
              ? CopyCache.get(original, () -> copy(original))
              : copy(original);
      made.put(original, copies);
    }
    return copies;
  }

  private Map<String, byte[]> copy(String original) {
    String standIn = Originals.STAND_INS.get(original);
    Optional<byte[]> file =
        standIn != null
            ? Optional.of(Originals.standIn(standIn))
            : originals.classes().libraryBytes(original);
    if (file.isEmpty()) {
      return Map.of();
    }
    ModelClasses classes =
        MethodReferences.expand(
            Rewriting.modernize(originals.classes().rewritten(List.of(file.get()))));
    if (standIn == null) {
      classes = Rewriting.apply(classes, model -> new Pruning(originals, model));
    }
    classes = Lambdas.toClasses(CommonPass.applyToCopies(classes));
    ClassFile files = ClassFile.of(ClassFile.ClassHierarchyResolverOption.of(classes.resolver()));
    Relocation relocation = new Relocation(originals, classes, this);
    Map<String, byte[]> copies = new TreeMap<>();
    classes
        .bytes()
        .forEach(
            (name, whole) -> {
              boolean splits =
                  name.equals(original)
                      || (name.equals(standIn) && original.equals(Originals.MAKERS));
              for (byte[] piece :
                  splits
                      ? new Splitting(originals, files, files.parse(whole)).pieces()
                      : List.of(whole)) {
                byte[] copy = relocation.apply(piece);
                copies.put(files.parse(copy).thisClass().asInternalName(), copy);
              }
            });
    return copies;
  }
}
