package org.weftsim.ccall;

/**
 * A view on {@code mprotect}, which every Linux allows. It serves where no detection plugin guards
 * pages. Each change takes the lock on the whole process's mappings.
 */
public final class ProtectedView extends TrappingView {
  /** Creates a view of so many stocks at an address, or with zero anywhere. */
  public ProtectedView(long address, int stocks) {
    super(address, stocks, Linux.PROT_NONE);
  }

  @Override
  protected void fill(long address, long bytes, long source, boolean writable) {
    allowWrites(address, bytes);
    Addresses.at(address, bytes).copyFrom(Addresses.at(source, bytes));
    if (!writable) {
      Linux.protect(address, bytes, Linux.PROT_READ);
    }
  }

  @Override
  protected void allowWrites(long address, long bytes) {
    Linux.protect(address, bytes, Linux.PROT_READ_WRITE);
  }

  @Override
  protected void empty(long address, long bytes) {
    Linux.forbid(address, bytes);
  }
}
