package org.fractalfmm.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Follows a page of the manual from top to bottom, in one folder, and fails where a block does. A
 * block that names its file is saved. Each sh block runs in a shell of its own, each toml block
 * loads as a config, and the unnamed java blocks run as one program.
 */
final class Walkthrough {
  private static final List<String> DATA = List.of("text", "csv", "json", "xml");
  private static final Pattern PLAIN_FMM =
      Pattern.compile("(?m)^\\./fmm ([\\w .,:=+/-]+?)( +#.*)?\n");
  private static final Pattern SHELL_STATE =
      Pattern.compile("(?m)^(cd|export|source|\\.|for|while|if) |^\\w+=|[|&]\n");
  private static final String PROGRAM =
      """
      import java.nio.file.*;
      import java.util.*;
      import java.util.concurrent.*;
      import org.fractalfmm.api.*;
      import org.fractalfmm.engine.*;
      import org.fractalfmm.fit.*;
      class Snippets { public static void main(String[] arguments) throws Exception {
      %s}}
      """;

  private final Path folder;
  private final Workplace place;
  private final WarmFmm fmm;
  private final StringBuilder output = new StringBuilder();

  private Walkthrough(Path folder, Workplace place, WarmFmm fmm) {
    this.folder = folder;
    this.fmm = fmm;
    this.place = place;
  }

  /** Follows the page at a path in the checkout, and returns what its blocks printed. */
  static String ofPage(String path, Path folder) throws Exception {
    return of(Files.readString(Checkout.ROOT.resolve(path)), folder);
  }

  static String of(String markdown, Path folder) throws Exception {
    List<Block> blocks = Block.all(markdown).stream().filter(block -> !block.excused()).toList();
    if (blocks.isEmpty()) {
      return "";
    }
    try (Workplace place = new Workplace(folder);
        WarmFmm fmm = new WarmFmm(folder)) {
      return new Walkthrough(folder, place, fmm).follow(blocks);
    }
  }

  private String follow(List<Block> blocks) throws Exception {
    StringBuilder statements = new StringBuilder();
    for (Block block : blocks) {
      String file = block.file();
      if (!file.isEmpty()) {
        Files.writeString(folder.resolve(file), block.text());
      }
      switch (block.language()) {
        case "sh" -> shell(block.text().replace("\\\n", ""));
        case "toml" -> {
          Files.writeString(folder.resolve("shown.toml"), block.text());
          // The flag overrides any plugin folders that the config names, so they need not exist.
          fmm.run("plugins --config shown.toml --plugins .");
        }
        case "java" -> {
          if (file.isEmpty()) {
            statements.append(block.text());
          } else {
            assertThat(blocks)
                .as("a command that compiles %s", file)
                .anyMatch(other -> other.language().equals("sh") && other.text().contains(file));
          }
        }
        default ->
            assertThat(block.language())
                .as("the language of a block with no <!-- not run: REASON -->:%n%s", block.text())
                .isIn(DATA);
      }
    }
    if (!statements.isEmpty()) {
      Files.writeString(folder.resolve("Snippets.java"), PROGRAM.formatted(statements));
      shell("java --add-modules jdk.incubator.vector -cp 'fmm-cli/target/lib/*' Snippets.java");
    }
    return output.toString();
  }

  /** Plain ./fmm lines go to the warm JVM, unless the block's lines depend on one another. */
  private void shell(String script) throws Exception {
    int done = 0;
    if (!SHELL_STATE.matcher(script).find()) {
      for (Matcher line = PLAIN_FMM.matcher(script); line.find(); done = line.end()) {
        output.append(place.sh(script.substring(done, line.start())));
        output.append(fmm.run(line.group(1)));
      }
    }
    output.append(place.sh(script.substring(done)));
  }
}
