package org.weftsim.kernel.rank;

/**
 * The part of a stock that a lease should cover.
 *
 * @param type that of the chunk at the offset, if the want ends with it; or zero
 * @param bytes the most that are wanted
 */
record Want(long offset, int type, int bytes) {
  static Want read(Frame in) {
    return new Want(in.getLong(), in.getChar(), in.getInt());
  }

  void write(Frame out) {
    out.putLong(offset).putChar(type).putInt(bytes);
  }
}
