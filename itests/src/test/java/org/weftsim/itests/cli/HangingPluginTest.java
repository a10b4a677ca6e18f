package org.weftsim.itests.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(value = 2, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class HangingPluginTest {
  private static final String MANIFEST =
      """
      Bundle-ManifestVersion: 2
      Bundle-SymbolicName: bad
      Service-Component: bad.xml
      Import-Package: org.weftsim.spi
      """;
  private static final String COMPONENT =
      """
      <scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.4.0" name="bad" init="1">
        <implementation class="org.weftsim.itests.plugins.BadCheckpointing"/>
        <property name="weft.name" value="bad"/>
        <property name="weft.settings">bad.mode=none: the mistake</property>
        <service><provide interface="org.weftsim.spi.Checkpointing"/></service>
      </scr:component>
      """;

  @TempDir Path folder;
  @TempDir Path scratch;
  private Conversation process;

  @BeforeEach
  void packThePlugin() throws IOException {
    Files.writeString(folder.resolve("bad.xml"), COMPONENT);
    Sources.tool(
        "jar",
        "cfm",
        folder.resolve("bad.jar").toString(),
        Files.writeString(folder.resolve("manifest"), MANIFEST).toString(),
        "-C",
        folder.toString(),
        "bad.xml",
        "-C",
        "target/test-classes",
        "org/weftsim/itests/plugins");
  }

  @AfterEach
  void endProcess() {
    process.close();
  }

  @Test
  void ctrlCEndsARunWhosePluginLoopsAndNamesThePlugin() throws Exception {
    String words = "run phold --workers=2 --deploy=bad.jar --checkpoint=bad --tune=bad.mode=loop";
    process = new Conversation(folder, scratch, Weft.command(words.split(" ")));
    process.expect("spinning");
    new Weft(folder).execute(List.of("bash", "-c", "kill -INT " + process.pid())).succeeded();
    process.expect("the checkpoint plugin 'bad' does not return from take\n +at .*Copier.spin");
    process.expect("weft: interrupted at time");
    assertThat(process.exitCode()).isEqualTo(130);
    assertThat(scratch).isEmptyDirectory();
  }

  @Test
  void theShellNamesAPluginThatLoopsAndGivesItsPromptBack() throws Exception {
    process = new Conversation(folder, scratch, Conversation.onTerminal("shell --deploy=bad.jar"));
    process.expect("weft> ");
    process.type("run phold --checkpoint bad --tune bad.mode=openloop\r");
    process.expect("the checkpoint plugin 'bad' does not return from open");
    process.type("\3");
    process.expect("Ctrl-C again aborts it");
    process.type("\3");
    process.expect("weft> ");
    process.type("uninstall bad; run phold --until 500\r");
    process.expect("(?s)checksum: 157e7d4cd25985d4.*weft> ");
    process.type("\4");
    assertThat(process.exitCode()).isZero();
  }
}
