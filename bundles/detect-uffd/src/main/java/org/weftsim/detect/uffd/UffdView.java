package org.weftsim.detect.uffd;

import org.weftsim.ccall.Linux;
import org.weftsim.ccall.TrappingView;

/**
 * A view whose closed pages are missing, and whose clean ones are write-protected. Faults come as
 * SIGBUS, so no thread ever sleeps in one and none has to read the descriptor.
 */
final class UffdView extends TrappingView {
  private static final long SYS_USERFAULTFD = 323;
  private static final long CLOEXEC_USER_MODE_ONLY = 0x80000 | 0x1;

  private static final long UFFD_API = 0xaa;
  private static final long FEATURE_PAGEFAULT_FLAG_WP = 1;
  private static final long FEATURE_SIGBUS = 1 << 7;
  private static final long REGISTER_MODE_MISSING_WP = 0x1 | 0x2;
  private static final long COPY_MODE_DONTWAKE = 1;
  private static final long COPY_MODE_WP = 2;
  private static final long WRITEPROTECT_MODE_DONTWAKE = 2;

  private static final long UFFDIO_API = 0xc018aa3fL;
  private static final long UFFDIO_REGISTER = 0xc020aa00L;
  private static final long UFFDIO_COPY = 0xc028aa03L;
  private static final long UFFDIO_WRITEPROTECT = 0xc018aa06L;

  private static final int EAGAIN = 11;

  /** Where {@code struct uffdio_copy} says how much has been copied. */
  private static final int COPIED = 4;

  private final int file;

  private UffdView(int file, long address, int stocks) {
    super(address, stocks, Linux.PROT_READ_WRITE);
    this.file = file;
  }

  static UffdView create(long address, int stocks) {
    int file = (int) Linux.call("userfaultfd", SYS_USERFAULTFD, CLOEXEC_USER_MODE_ONLY);
    UffdView view = null;
    try {
      Linux.control(file, UFFDIO_API, UFFD_API, FEATURE_PAGEFAULT_FLAG_WP | FEATURE_SIGBUS, 0);
      view = new UffdView(file, address, stocks);
      long bytes = stocks * STOCK_BYTES;
      Linux.control(file, UFFDIO_REGISTER, view.base(), bytes, REGISTER_MODE_MISSING_WP, 0);
      return view;
    } catch (Linux.Refusal e) {
      if (view == null) {
        Linux.close(file);
      } else {
        view.close();
      }
      throw e;
    }
  }

  @Override
  protected void fill(long address, long bytes, long source, boolean writable) {
    long mode = COPY_MODE_DONTWAKE | (writable ? 0 : COPY_MODE_WP);
    for (long done = 0; done < bytes; ) {
      long[] copy = {address + done, source + done, bytes - done, mode, 0};
      try {
        Linux.control(file, UFFDIO_COPY, copy);
      } catch (Linux.Refusal e) {
        if (e.errno() != EAGAIN) {
          throw e;
        }
      }
      done += Math.max(0, copy[COPIED]);
    }
  }

  @Override
  protected void allowWrites(long address, long bytes) {
    Linux.control(file, UFFDIO_WRITEPROTECT, address, bytes, WRITEPROTECT_MODE_DONTWAKE);
  }

  @Override
  protected void empty(long address, long bytes) {
    Linux.discard(address, bytes);
  }

  @Override
  public void close() {
    super.close();
    Linux.close(file);
  }
}
