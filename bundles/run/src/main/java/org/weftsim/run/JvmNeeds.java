package org.weftsim.run;

import java.util.ArrayList;
import java.util.List;

/** What Weft needs of a JVM and a framework that it has not started itself. */
public final class JvmNeeds {
  /** A class of each internal package that Weft uses. */
  private static final List<String> USED =
      List.of("jdk.internal.misc.Unsafe", "jdk.internal.vm.Continuation");

  private JvmNeeds() {}

  /** Throws a {@link RunFailure} that names each flag or setting that is missing, if any is. */
  public static void require() {
    List<String> fixes = new ArrayList<>();
    boolean hidden = false;
    for (String name : USED) {
      String home = name.substring(0, name.lastIndexOf('.'));
      if (!Object.class.getModule().isExported(home, JvmNeeds.class.getModule())) {
        fixes.add("the JVM flag --add-exports=java.base/" + home + "=ALL-UNNAMED");
      }
      hidden |= !isVisible(name);
    }
    if (hidden) {
      fixes.add("the framework property org.osgi.framework.bootdelegation=jdk.internal.*");
    }
    if (!fixes.isEmpty()) {
      throw new RunFailure(
          RunFailure.Kind.RESOURCE,
          "Weft cannot run here; start again with\n    " + String.join("\n    ", fixes));
    }
  }

  private static boolean isVisible(String className) {
    try {
      Class.forName(className, false, JvmNeeds.class.getClassLoader());
      return true;
    } catch (ClassNotFoundException e) {
      return false;
    }
  }
}
