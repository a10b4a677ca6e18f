package org.weftsim.launch;

import org.apache.felix.framework.Logger;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Keeps the framework's log off stdout. It is all for debugging: whatever matters to a user also
 * reaches the command as an exception.
 */
final class FelixLog extends Logger {
  @Override
  protected void doLog(int level, String message, @Nullable Throwable thrown) {
    LoggerFactory.getLogger("org.apache.felix").debug(message, thrown);
  }
}
