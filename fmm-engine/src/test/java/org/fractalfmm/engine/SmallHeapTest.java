package org.fractalfmm.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.Points;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sums in a JVM of their own, with a heap of 48 MB unless it is raised as advised. */
class SmallHeapTest {
  @TempDir Path folder;

  /** Runs jobs such as "evaluate 1000 auto", and prints a line for each. */
  static final class Child {
    private Child() {}

    public static void main(String[] jobs) {
      for (int i = 0; i < jobs.length; i += 3) {
        try {
          run(jobs[i], Integer.parseInt(jobs[i + 1]), jobs[i + 2]);
          System.out.println("done");
        } catch (BadInputException refusal) {
          System.out.println(
              (refusal.getCause() == null ? "foreseen " : "") + refusal.getMessage());
        }
      }
      Thread.getAllStackTraces().keySet().stream()
          .filter(thread -> !thread.isDaemon())
          .forEach(thread -> System.out.println(thread.getName()));
    }

    private static void run(String call, int count, String strategy) {
      Fmm fmm = Fmm.kernel("coulomb").tolerance(1e-5).strategy(strategy).threads(2);
      Points points = Reference.uniform(2, count, 1);
      if (call.equals("inspect")) {
        fmm.inspect(points, points);
      } else {
        int sides = call.equals("sides") ? 1000 : 1;
        fmm.evaluate(points, points, Collections.nCopies(sides, Reference.charges(count)));
      }
    }
  }

  @Test
  void whatCannotFitIsRefusedWithAdviceThatHolds() throws Exception {
    String fine = "single-threshold:threshold=1";
    List<String> lines =
        run(
            "48",
            "evaluate 760000 auto",
            "evaluate 550000 auto",
            "sides 10000 auto",
            "inspect 200000 " + fine,
            "evaluate 60000 " + fine);
    assertThat(lines).hasSize(6).endsWith("main");
    assertThat(lines.get(0)).startsWith("foreseen the sum: 760000 points do not fit");
    assertThat(lines.get(1)).contains("550000 points do not fit");
    assertThat(lines.get(2)).startsWith("foreseen the sum with 1000 right-hand sides");
    assertThat(lines.get(3)).startsWith("foreseen the tree's cells").contains("threshold", "-Xmx");
    assertThat(lines.get(4)).startsWith("foreseen the sum at this tolerance and leaf size");
    String fits = "about (\\d+) would fit";
    assertThat(
            run(
                "48",
                "evaluate " + number(fits, lines.get(0)) + " auto",
                "evaluate " + number(fits, lines.get(4)) + " " + fine))
        .containsExactly("done", "done", "main");
    assertThat(run(number("-Xmx(\\d+)m", lines.get(1)), "evaluate 550000 auto"))
        .containsExactly("done", "main");
  }

  private static String number(String pattern, String line) {
    Matcher matcher = Pattern.compile(pattern).matcher(line);
    assertThat(matcher.find()).as(line).isTrue();
    return matcher.group(1);
  }

  private List<String> run(String megabytes, String... jobs) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Xmx" + megabytes + "m", "-XX:+UseSerialGC"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Child.class.getName()));
    command.addAll(List.of(String.join(" ", jobs).split(" ", -1)));
    Path output = folder.resolve("output.txt");
    Process child =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      assertThat(child.waitFor(2, TimeUnit.MINUTES)).as("the JVM ends by itself").isTrue();
    } finally {
      child.destroyForcibly();
    }
    return Files.readAllLines(output);
  }
}
