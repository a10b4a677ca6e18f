package org.weftsim.weaver;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.weftsim.model.Model;
import org.weftsim.weaver.classes.ClassNames;

/**
 * The classes of the API that are written as a model's own are, and woven with them. A model gets a
 * private copy of those that it uses, and pays nothing for the others. They may use only the public
 * API, {@code Deferral} and {@code TableRows}, and no class outside this set may have one of them
 * in a signature. The package of processes is among them, and may also use the engine.
 */
public final class LinkedClasses {
  /** The one that may also use the engine's interface for calls into C. */
  public static final String NATIVE_LP = "org/weftsim/model/NativeLp";

  /** What the names of the classes for processes begin with. */
  public static final String PROCESS = "org/weftsim/process/";

  /** The class that a model has if it has tasks. */
  public static final String PLACE = PROCESS + "Place";

  /** What such a model needs as well, since the weaver's code calls it. */
  private static final List<String> FOR_TASKS =
      List.of(PROCESS + "Draws", PROCESS + "KeptIterator");

  private static final String WEFT = "org/weftsim/";
  private static final String PACKAGE = "org/weftsim/model/";
  private static final Set<String> NAMES =
      Set.of(
          "BatchedLevel",
          "BatchedTally",
          "Batches",
          "EdgeList",
          "Graph",
          "Grid",
          "Histogram",
          "Level",
          "Moments",
          "Movie",
          "NativeBlock",
          "NativeLibrary",
          "NativeLp",
          "Neighbourhood",
          "Resource",
          "ResultTable",
          "Rounding",
          "Space",
          "StateCollection",
          "StatePriorityQueue",
          "StateSet",
          "StudentT",
          "Tally",
          "TimeSeries");

  private LinkedClasses() {}

  /** Returns whether an internal name is that of such a class, or of one nested in it. */
  public static boolean includes(String name) {
    if (!name.startsWith(PACKAGE)) {
      return name.startsWith(PROCESS);
    }
    int nested = name.indexOf('$');
    return NAMES.contains(name.substring(PACKAGE.length(), nested < 0 ? name.length() : nested));
  }

  /** Returns whether a class file names any part of the API. */
  public static boolean usesApi(byte[] classFile) {
    String text = new String(classFile, ISO_8859_1);
    return text.contains(PACKAGE) || text.contains(PROCESS);
  }

  /** Returns this release's copies of those that class files need, by internal name. */
  public static Map<String, byte[]> neededBy(Collection<byte[]> classFiles) {
    Map<String, byte[]> needed = new TreeMap<>();
    Deque<byte[]> unread = new ArrayDeque<>(classFiles);
    while (!unread.isEmpty()) {
      List<String> names = ClassNames.startingWith(WEFT, unread.pop());
      if (names.contains(PLACE)) {
        names.addAll(FOR_TASKS);
      }
      for (String name : names) {
        if (includes(name) && !needed.containsKey(name)) {
          try (InputStream in = Model.class.getResourceAsStream("/" + name + ".class")) {
            if (in != null) {
              byte[] file = in.readAllBytes();
              needed.put(name, file);
              unread.push(file);
            }
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        }
      }
    }
    return needed;
  }
}
