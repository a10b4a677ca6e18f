package org.weftsim.models.memory;

import org.weftsim.model.Model;
import org.weftsim.model.Param;
import org.weftsim.model.Results;

/**
 * LPs hold lists of buffers, write to part of them in each event, and pass buffers to each other.
 */
public class Memory implements Model {
  @Param("number of processes")
  static int lps = 4;

  @Param("kilobytes of buffers that each process starts with")
  static int kb = 100;

  @Param("share of those kilobytes that each event writes")
  static double touch = 0.2;

  @Param("share of those kilobytes that each event reads first")
  static double reads = 0;

  static Holder[] holders = {};

  @Override
  public void build() {
    if (lps < 1) throw new IllegalArgumentException("lps must be 1 or more");
    if (kb < 1) throw new IllegalArgumentException("kb must be 1 or more");
    if (!(touch >= 0 && touch <= 1))
      throw new IllegalArgumentException("touch must be from 0 to 1");
    if (!(reads >= 0 && reads <= 1))
      throw new IllegalArgumentException("reads must be from 0 to 1");
    holders = new Holder[lps];
    for (int i = 0; i < lps; i++) holders[i] = new Holder();
  }

  @Override
  public void report(Results results) {
    long bytes = 0;
    long written = 0;
    long checksum = 0;
    for (Holder holder : holders) {
      written += holder.written;
      checksum = 31 * checksum + holder.stamp;
      for (Buffer head : holder.heads) {
        for (Buffer buffer = head; buffer != null; buffer = buffer.next) {
          bytes += buffer.bytes();
          for (long word : buffer.words) checksum = 31 * checksum + word;
        }
      }
    }
    results.put("bytes", bytes);
    results.put("written", written);
    results.put("checksum", "%016x".formatted(checksum));
  }

  @Override
  public double until() {
    return 10_000;
  }
}
