package org.weftsim.shell;

import java.util.ArrayList;
import java.util.List;
import org.apache.felix.gogo.jline.Posix;
import org.apache.felix.service.command.CommandProcessor;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Process;
import org.weftsim.run.RunFailure;

/** Gogo's cat, grep and the like, which by themselves only print a failure, and always colour. */
final class TextTools extends Posix {
  private final Session session;

  TextTools(CommandProcessor processor, Session session) {
    super(processor);
    this.session = session;
  }

  @Override
  protected Object run(CommandSession gogo, Process process, String[] argv) throws Exception {
    List<String> words = new ArrayList<>(List.of(argv));
    if (argv[0].equals("grep")) {
      words.add(1, "--color=never");
    }
    try {
      return super.run(gogo, process, words.toArray(String[]::new));
    } catch (Exception e) {
      session.noteFailure(RunFailure.Kind.USAGE.exitCode());
      throw e;
    }
  }
}
