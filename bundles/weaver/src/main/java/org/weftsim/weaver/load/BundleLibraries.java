package org.weftsim.weaver.load;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;

/**
 * Shows the passes the third-party classes that a model's bundle can see. It defines copies that
 * never run, because the bundle's own loader must stay unused until the model is woven.
 */
final class BundleLibraries extends ClassLoader {
  private final Bundle bundle;

  BundleLibraries(Bundle bundle) {
    super(getPlatformClassLoader());
    this.bundle = bundle;
  }

  @Override
  protected @Nullable URL findResource(String name) {
    return bundle.getResource(name);
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
      if (in == null) {
        throw new ClassNotFoundException(name);
      }
      byte[] bytes = in.readAllBytes();
      return defineClass(name, bytes, 0, bytes.length);
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }
}
