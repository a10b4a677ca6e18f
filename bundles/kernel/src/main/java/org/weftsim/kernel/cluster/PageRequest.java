package org.weftsim.kernel.cluster;

/**
 * The part of a stock that a lease should cover.
 *
 * @param type that of the chunk at the offset, if the request ends with it; or zero
 * @param bytes the most that are wanted
 */
record PageRequest(long offset, int type, int bytes) {
  static PageRequest read(Frame in) {
    return new PageRequest(in.getLong(), in.getChar(), in.getInt());
  }

  void write(Frame out) {
    out.putLong(offset).putChar(type).putInt(bytes);
  }
}
