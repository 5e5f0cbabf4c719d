package org.fractalfmm.cli.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

final class ProgressBarTest {
  @Test
  void isErasedBeforeANoteAndAtTheEnd() {
    StringWriter err = new StringWriter();
    ProgressBar bar = new ProgressBar(new PrintWriter(err));
    bar.update("apply", 0.5);
    bar.draw();
    bar.note("n");
    bar.begin("write");
    bar.draw();
    bar.close();
    assertThat(bar.draw()).isFalse();
    assertThat(err.toString())
        .matches(
            "\rapply \\[#{10}-{10}] 50% \\d+ s\r {36,}\rnote: n\\R\rwrite ... \\d+ s\r {13,}\r");
  }
}
