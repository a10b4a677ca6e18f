package org.weftsim.engine;

/** The elements of an immutable primitive array, on the heap or wherever an engine keeps them. */
public interface Bulk {
  /** An immutable array that is nothing but a view of its elements. */
  interface Backed {
    /** Returns the elements. */
    Bulk bulk();
  }

  int length();

  /** Returns an element at a valid index: a whole number itself, or a double's raw bits. */
  long bits(int index);

  /** Copies a valid range into an array of the elements' type. */
  void copyTo(int from, Object array, int at, int count);
}
