package org.weftsim.engine;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One call of a C function: what to call, its arguments, and then what it returned. */
public final class NativeCall {
  /** An argument that points into an LP's C memory; the word is a {@code weft_ref}. */
  public record Reference(long word) {}

  /**
   * The files of a library, and the class beside which they lie. With no files it is the allocator.
   */
  public record Library(Class<?> user, List<String> files, boolean keepsStatics) {}

  private final int lp;
  private final Library library;
  private final String function;
  private final List<@Nullable Object> arguments = new ArrayList<>();
  private long integerResult;
  private long realResult;

  /** Describes a call in which an LP's C memory serves {@code malloc}. */
  public NativeCall(int lp, Library library, String function) {
    this.lp = lp;
    this.library = library;
    this.function = function;
  }

  /** Appends an argument. */
  public void add(@Nullable Object argument) {
    arguments.add(argument);
  }

  public int lp() {
    return lp;
  }

  public Library library() {
    return library;
  }

  public String function() {
    return function;
  }

  public List<@Nullable Object> arguments() {
    return arguments;
  }

  /** Takes both result registers; the function's type says which of them means anything. */
  public void returned(long integer, long realBits) {
    integerResult = integer;
    realResult = realBits;
  }

  public long integerResult() {
    return integerResult;
  }

  /** Returns the bits of a {@code double}, or in the low half those of a {@code float}. */
  public long realResult() {
    return realResult;
  }
}
