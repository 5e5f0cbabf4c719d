package org.fractalfmm.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarFile;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What "mvn install" gives to another project, by the steps of docs/library.md. */
final class OutsideProjectIT {
  private static final String PAGE = "docs/library.md";

  @Test
  void oneDependencyRunsASumOnTheModulePathAndTheClassPath(@TempDir Path folder) throws Exception {
    String out = Walkthrough.ofPage(PAGE, folder);

    List<MatchResult> sums =
        Pattern.compile("fast (\\S+), direct (\\S+)").matcher(out).results().toList();
    assertThat(sums).hasSize(2);
    for (MatchResult sum : sums) {
      assertThat(Double.parseDouble(sum.group(1)))
          .isCloseTo(Double.parseDouble(sum.group(2)), withinPercentage(1e-4));
    }
    String dependency = Block.all(Files.readString(Checkout.ROOT.resolve(PAGE))).get(0).text();
    assertThat(Files.readString(folder.resolve("my-sum/pom.xml")))
        .containsOnlyOnce("<dependency>")
        .containsIgnoringWhitespaces(dependency);
    assertThat(folder.resolve("my-sum/target/lib").toFile().list())
        .noneMatch(name -> name.startsWith("jfreechart"));

    assertThat(out).contains("apply 100%", "noise 0.2000");
    double krigingError =
        Double.parseDouble(out.replaceAll("(?s).*prediction error (\\S+).*", "$1"));
    assertThat(krigingError).isBetween(0.001, 0.04);
  }

  @Test
  void everyModuleHasSourcesAndTheLicenceAndTheExportedOnesJavadoc() throws Exception {
    for (String module : Checkout.MODULES) {
      assertHolds(
          module,
          "sources",
          module.equals("spark") ? "org/fractalfmm/spark/SparkFmm.java" : "module-info.java");
      assertThat(Checkout.classes(module).resolve("META-INF/LICENSE"))
          .hasSameBinaryContentAs(Checkout.ROOT.resolve("LICENSE"));
    }
    assertHolds("api", "javadoc", "org.fractalfmm.api/org/fractalfmm/api/kernel/Kernel.html");
    assertHolds("engine", "javadoc", "org.fractalfmm.engine/org/fractalfmm/engine/Fmm.html");
    assertHolds("fit", "javadoc", "org.fractalfmm.fit/org/fractalfmm/fit/Fit.html");
    assertHolds("io", "javadoc", "org.fractalfmm.io/org/fractalfmm/io/PointFiles.html");
  }

  private static void assertHolds(String module, String classifier, String entry) throws Exception {
    // The command line's JARs have no version in their names, so that the launchers need none.
    String version = module.equals("cli") ? "" : "-" + Checkout.VERSION;
    Path file =
        Checkout.classes(module)
            .resolveSibling("fmm-%s%s-%s.jar".formatted(module, version, classifier));
    try (JarFile jar = new JarFile(file.toFile())) {
      assertThat(jar.stream().map(Object::toString))
          .as("%s", file)
          .contains(entry, "META-INF/LICENSE");
    }
  }
}
