package org.weftsim.experiment;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.zip.CRC32C;
import org.weftsim.run.RunFailure;

/**
 * The runs that are done, each under a key that covers all that decides its result. Entries are
 * only appended, each with its length and checksum. A run repeats exactly, so a torn or damaged
 * entry is dropped with all that follows it, and those runs are made again.
 */
final class Journal implements AutoCloseable {
  private static final byte[] HEADER = "weft experiment journal 1\n".getBytes(US_ASCII);
  private static final int FRAME_BYTES = 2 * Integer.BYTES;

  private final Path path;
  private final JournalLock lock;

  /** Not a channel, which an interrupt would close. */
  private final RandomAccessFile file;

  Journal(Path path) throws IOException {
    this.path = path;
    this.lock = new JournalLock(path);
    this.file = new RandomAccessFile(path.toFile(), "rw");
  }

  /** Takes the file for this process, and returns those of the wanted runs that it holds. */
  Map<String, Sample> open(Set<String> wanted, boolean fresh) throws IOException {
    lock.take(file.getChannel());
    byte[] header = new byte[(int) Math.min(HEADER.length, file.length())];
    file.readFully(header);
    Map<String, Sample> found = new HashMap<>();
    if (!Arrays.equals(header, 0, header.length, HEADER, 0, header.length)) {
      throw new RunFailure(
          RunFailure.Kind.USAGE,
          path + " is no journal that this release can read; remove it, or choose another --out");
    } else if (fresh || header.length < HEADER.length) {
      file.setLength(0);
      file.write(HEADER);
      return found;
    }
    long whole = file.getFilePointer();
    while (readEntry(wanted, found)) {
      whole = file.getFilePointer();
    }
    file.setLength(whole);
    file.seek(whole);
    return found;
  }

  void add(String key, Sample sample) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    out.writeUTF(key);
    sample.write(out);
    byte[] body = bytes.toByteArray();
    ByteBuffer entry = ByteBuffer.allocate(FRAME_BYTES + body.length);
    file.write(entry.putInt(body.length).putInt(checksum(body)).put(body).array());
  }

  @Override
  public void close() throws IOException {
    try (lock) {
      file.close();
    }
  }

  private boolean readEntry(Set<String> wanted, Map<String, Sample> found) throws IOException {
    long room = file.length() - file.getFilePointer() - FRAME_BYTES;
    int length = room < 0 ? 0 : file.readInt();
    if (length <= 0 || length > room) {
      return false;
    }
    int expected = file.readInt();
    byte[] body = new byte[length];
    file.readFully(body);
    if (checksum(body) != expected) {
      return false;
    }
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(body));
    String key = in.readUTF();
    if (wanted.contains(key)) {
      found.put(key, Sample.read(in));
    }
    return true;
  }

  private static int checksum(byte[] body) {
    CRC32C crc = new CRC32C();
    crc.update(body);
    return (int) crc.getValue();
  }
}
