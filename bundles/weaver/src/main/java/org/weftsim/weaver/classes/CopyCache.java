package org.weftsim.weaver.classes;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Keeps the JDK's classes as they have been copied and woven, which is the same for every model.
 * They stay in memory, and in a folder if the property {@code weft.cache} names one. A file that is
 * damaged, or cannot be written, only costs time.
 */
public final class CopyCache {
  private static final Map<String, Map<String, byte[]>> KNOWN = new ConcurrentHashMap<>();
  private static final @Nullable Path FOLDER = folder();

  private CopyCache() {}

  /** Returns the classes that go by a key, and makes them if nobody has. */
  public static Map<String, byte[]> get(String key, Supplier<Map<String, byte[]>> maker) {
    Map<String, byte[]> classes = KNOWN.get(key);
    if (classes == null) {
      Path file = FOLDER == null ? null : FOLDER.resolve(key.replace('/', '.'));
      classes = file == null ? null : read(file);
      if (classes == null) {
        classes = maker.get();
        if (file != null) {
          write(file, classes);
        }
      }
      KNOWN.put(key, classes);
    }
    return classes;
  }

  /** Each JDK and each build of the weaver has a folder of its own. */
  private static @Nullable Path folder() {
    String root = System.getProperty("weft.cache", "");
    CodeSource source = CopyCache.class.getProtectionDomain().getCodeSource();
    if (root.isEmpty() || source == null || source.getLocation() == null) {
      return null;
    }
    try (InputStream jar = new FileInputStream(new File(source.getLocation().toURI()))) {
      byte[] weaver = jar.readAllBytes();
      String jdk = System.getProperty("java.vendor") + Runtime.version();
      return Path.of(
          root,
          Integer.toHexString(jdk.hashCode())
              + "-"
              + Integer.toHexString(checksum(weaver, weaver.length)));
    } catch (IOException | URISyntaxException | IllegalArgumentException noJar) {
      return null;
    }
  }

  private static @Nullable Map<String, byte[]> read(Path file) {
    try (InputStream stream = new FileInputStream(file.toFile())) {
      byte[] all = stream.readAllBytes();
      int end = all.length - Integer.BYTES;
      if (end < 0 || ByteBuffer.wrap(all).getInt(end) != checksum(all, end)) {
        return null;
      }
      Map<String, byte[]> classes = new TreeMap<>();
      for (var in = new DataInputStream(new ByteArrayInputStream(all, 0, end));
          in.available() > 0; ) {
        classes.put(in.readUTF(), in.readNBytes(in.readInt()));
      }
      return classes;
    } catch (IOException absent) {
      return null;
    }
  }

  private static void write(Path file, Map<String, byte[]> classes) {
    try {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      DataOutputStream out = new DataOutputStream(bytes);
      for (Map.Entry<String, byte[]> entry : classes.entrySet()) {
        out.writeUTF(entry.getKey());
        out.writeInt(entry.getValue().length);
        out.write(entry.getValue());
      }
      out.writeInt(checksum(bytes.toByteArray(), bytes.size()));
      // Runs that race here write the same bytes, and a reader rejects a file that is not whole.
      Files.createDirectories(Objects.requireNonNull(file.getParent()));
      Files.write(file, bytes.toByteArray());
    } catch (IOException e) {
      LoggerFactory.getLogger(CopyCache.class).debug("cannot write {}", file, e);
    }
  }

  private static int checksum(byte[] bytes, int length) {
    CRC32C checksum = new CRC32C();
    checksum.update(bytes, 0, length);
    return (int) checksum.getValue();
  }
}
