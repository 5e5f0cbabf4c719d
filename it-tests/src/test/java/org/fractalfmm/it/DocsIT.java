package org.fractalfmm.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Every fenced block of the manual runs, or says in a "not run" comment why it cannot. */
final class DocsIT {
  /** Followed by OutsideProjectIT and PluginExamplesIT, which also judge the results. */
  private static final List<String> ELSEWHERE = List.of("docs/library.md", "docs/plugins.md");

  @TempDir Path folder;

  static List<String> pages() throws IOException {
    try (Stream<Path> files = Files.list(Checkout.ROOT.resolve("docs"))) {
      List<String> pages =
          Stream.concat(Stream.of("README.md"), files.map(file -> "docs/" + file.getFileName()))
              .filter(name -> name.endsWith(".md") && !ELSEWHERE.contains(name))
              .sorted()
              .toList();
      assertThat(pages).contains("docs/command-line.md", "docs/install.md");
      return pages;
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyBlockRuns(String page) throws Exception {
    Walkthrough.ofPage(page, folder);
  }

  @ParameterizedTest
  @CsvSource({
    "'', sh, false, false",
    "'', sh, ./fmm eval --bogus, --bogus",
    "'', toml, tolerence = 1, tolerence",
    "'', java, int i = 1 / arguments.length;, ArithmeticException",
    "`Unused.java`:, java, class Unused {}, compiles Unused.java",
    "'', '', true, not run: REASON",
    "<!-- not run: -->, bash, true, not run: REASON"
  })
  void aBadBlockFails(String before, String language, String text, String message) {
    String page = "%s\n```%s\n%s\n```\n".formatted(before, language, text);
    assertThatThrownBy(() -> Walkthrough.of(page, folder))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining(message);
  }

  @Test
  void aMarkerExcusesOneBlock() throws Exception {
    String page = "<!-- not run: fails -->\n```sh\nfalse\n```\n\n  ```sh\n  echo ran\n  ```\n";
    assertThat(Walkthrough.of(page, folder)).isEqualTo("ran\n");
  }
}
