package org.weftsim.command.source;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JavaCommentsTest {
  @Test
  void commentsGoAndTheirLinesStay() {
    assertThat(JavaComments.remove("a // it's\n/* \"b\n */c '\"' /**/ \"\\\\\" // d"))
        .isEqualTo("a \n\nc '\"'  \"\\\\\" ");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\"a://$1\"", "\"\\\"/* a */\"", "\"\"\"\n\" // a \\\"\"\" // b\n\"\"\""})
  void whatLooksLikeACommentInALiteralStays(String literal) {
    assertThat(JavaComments.remove(literal + "// c")).isEqualTo(literal);
  }

  @Test
  void longLiteralsAndCommentsDoNotOverflowTheStack() {
    String text = "ab\\n".repeat(100_000);
    String literals = "\"" + text + "\" \"\"\"\n" + text + "\"\"\"";
    assertThat(JavaComments.remove(literals + "/*" + text + "*/")).isEqualTo(literals);
  }
}
