package org.weftsim.itests.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.osgi.annotation.versioning.ProviderType;

/** Compiles a type as released and as changed, and asks what the change breaks. */
class CompatibilityTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          class T { public void f() {} }      | class T {}                                | public void f()
          class T { public void f(int i) {} } | class T { public void f(long i) {} }      | public void f(int)
          interface T { List<Long> f(); }     | interface T { List<Double> f(); }         | List<Long> f()
          class T { public void f() {} }      | class T { public final void f() {} }      | public void f()
          class T { public void f() {} }      | class T { protected void f() {} }         | public void f()
          interface T { void f(); }           | interface T { void f() throws Exception; } | void f()
          interface T { void f(); }           | interface T { default void f() {} }       | takes a lambda
          interface T { int N = 1; }          | interface T { int N = 2; }                | N = 1
          interface T { void f(Long n); }     | interface T extends B<Long> {} interface B<E> { void f(E e); } | void f(Long)
          interface T extends Cloneable {}    | interface T {}                            | is a Cloneable
          class T {}                          | final class T {}                          | open to subtypes
          class T {}                          | abstract class T {}                       | class
          interface T {}                      | @ProviderType interface T {}              | open to subtypes
          enum T { A }                        | enum T { A, B }                           | constants [A]
          record T(int a, int b) {}           | record T(int b, int a) {}                 | components [a, b]
          class T extends B {} class B { public void f() {} } | class T extends B {} class B {} | void f()
          """)
  void whatIsRemovedOrChangedBreaks(String released, String changed, String line)
      throws IOException {
    assertThat(breaks("spi.T", released, changed))
        .anySatisfy(found -> assertThat(found).contains("spi.T has lost or changed", line));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          interface T {}                      | interface T { void f(); }
          interface T {}                      | interface T extends Runnable {}
          interface T {}                      | interface T { void f(Internal i); }
          interface T { default void f() {} } | interface T { void f(); }
          abstract class T {}                 | abstract class T { protected abstract void f(); }
          @interface T {}                     | @interface T { int f(); }
          """)
  void aNewAbstractMethodBreaksATypeThatUsersExtend(String released, String changed)
      throws IOException {
    assertThat(breaks("spi.T", released, changed))
        .anySatisfy(found -> assertThat(found).contains("spi.T has a new abstract method"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Lp    | class Lp {}        | class Lp { protected void log() {} }
          Lp    | class Lp {}        | class Lp { public static void log() {} }
          Lp    | class Lp {}        | class Lp { protected int log; }
          Lp    | class Lp {}        | class Lp { public Internal log() { return null; } }
          Lp    | class Lp {}        | class Lp implements B {} interface B { default void log() {} }
          Lp    | class Lp {}        | class Lp { public final String toString() { return null; } }
          Model | interface Model {} | interface Model { default void log() {} }
          """)
  void anyNewMemberOfLpOrModelBreaks(String name, String released, String changed)
      throws IOException {
    assertThat(breaks("model." + name, released, changed))
        .singleElement()
        .asString()
        .contains(name + " has a new member, which could clash");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          spi.T    | interface T {}                       | interface T { default void f() {} }
          spi.T    | @ProviderType interface T {}         | @ProviderType interface T { void f(); }
          spi.T    | @interface T {}                      | @interface T { int f() default 0; }
          spi.T    | class T { public final void f() {} } | class T { public void f() {} }
          spi.T    | class T { public void f() {} }       | class T extends B {} class B { public void f() {} }
          spi.T    | class T { public void f(Internal i) {} } | class T {}
          spi.T    | record T() { public String toString() { return null; } }       | record T() {}
          model.Lp | class Lp {} | class Lp implements Internal {}
          model.Lp | class Lp {} | class Lp { private void f() {} void g() {} public Lp(int... i) {} public Lp() {} }
          engine.NativeCalls | interface NativeCalls {}   | interface NativeCalls { void f(); }
          """)
  void harmlessChangesPass(String type, String released, String changed) throws IOException {
    assertThat(breaks(type, released, changed)).isEmpty();
  }

  @Test
  void whatSavesLinkAgainstMayOnlyGrow() throws IOException {
    assertThat(
            breaks(
                "engine.NativeState",
                "interface NativeState { int home(); }",
                "interface NativeState { int origin(); }"))
        .containsExactly(
            "org.weftsim.engine.NativeState has lost or changed: public abstract int home()",
            "org.weftsim.engine.NativeState has a new abstract method, which users' subtypes lack:"
                + " public abstract int origin()");
  }

  @Test
  void aTypeThatIsNoLongerPublicBreaks() throws IOException {
    assertThat(breaks("spi.T", "class T { public class U {} }", "class T { class U {} }"))
        .contains("org.weftsim.spi.T.U is gone, or no longer public");
  }

  private List<String> breaks(String type, String released, String changed) throws IOException {
    return Compatibility.breaks(Listing.parse(list(type, released).text()), list(type, changed));
  }

  private Listing list(String type, String declaration) throws IOException {
    Path classes = Files.createTempDirectory(folder, "classes");
    List<JavaFileObject> sources =
        List.of(source(type, declaration), source("engine.Internal", "interface Internal {}"));
    List<String> options =
        List.of("-proc:none", "-d", classes.toString(), "-classpath", annotations());
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .getTask(null, null, null, options, null, sources)
                .call())
        .as("%s compiles", declaration)
        .isTrue();
    return ApiReader.read(classes + File.pathSeparator + annotations());
  }

  private static String annotations() {
    URL jar = ProviderType.class.getProtectionDomain().getCodeSource().getLocation();
    return Path.of(URI.create(jar.toString())).toString();
  }

  private static JavaFileObject source(String type, String declaration) {
    return SimpleJavaFileObject.forSource(
        URI.create("string:///" + type.replace('.', '/') + ".java"),
        """
        package org.weftsim.%s;
        import java.util.List;
        import org.osgi.annotation.versioning.ProviderType;
        import org.weftsim.engine.Internal;
        public %s
        """
            .formatted(type.substring(0, type.lastIndexOf('.')), declaration));
  }
}
