package org.weftsim.ccall;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Keeps compiled code in the user's cache folder, under a hash of all that went into it. A file
 * ends with a checksum, and one that is missing, damaged or cannot be written only costs a build.
 */
final class BuildCache {
  private BuildCache() {}

  static byte[] get(List<String> command, Map<String, byte[]> files, Supplier<byte[]> build) {
    Path file = folder().resolve(keyOf(command, files));
    byte[] code = read(file);
    if (code == null) {
      code = build.get();
      write(file, code);
    }
    return code;
  }

  static long checksum(byte[] bytes) {
    CRC32 sum = new CRC32();
    sum.update(bytes);
    return sum.getValue();
  }

  private static Path folder() {
    String chosen = System.getenv().getOrDefault("XDG_CACHE_HOME", "");
    String home = System.getenv().getOrDefault("HOME", System.getProperty("user.home"));
    return (chosen.startsWith("/") ? Path.of(chosen) : Path.of(home, ".cache")).resolve("weft/c");
  }

  private static String keyOf(List<String> command, Map<String, byte[]> files) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      digest.update(String.join("\0", command).getBytes(UTF_8));
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        digest.update(("\0" + file.getKey() + "\0" + file.getValue().length).getBytes(UTF_8));
        digest.update(file.getValue());
      }
      return HexFormat.of().formatHex(digest.digest());
    } catch (NoSuchAlgorithmException e) {
      throw new LinkageError("every JDK has SHA-256", e);
    }
  }

  private static byte @Nullable [] read(Path file) {
    try {
      byte[] bytes = Files.readAllBytes(file);
      int end = bytes.length - Long.BYTES;
      if (end <= 0) {
        return null;
      }
      byte[] code = Arrays.copyOf(bytes, end);
      return ByteBuffer.wrap(bytes).getLong(end) == checksum(code) ? code : null;
    } catch (IOException absent) {
      return null;
    }
  }

  private static void write(Path file, byte[] code) {
    byte[] bytes =
        ByteBuffer.allocate(code.length + Long.BYTES).put(code).putLong(checksum(code)).array();
    try {
      Path partial = Files.createTempFile(Files.createDirectories(folder()), null, null);
      try {
        Files.move(Files.write(partial, bytes), file, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(partial);
      }
    } catch (IOException e) {
      LoggerFactory.getLogger(BuildCache.class).debug("Cannot keep {}", file, e);
    }
  }
}
