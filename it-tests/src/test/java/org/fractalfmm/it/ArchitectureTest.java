package org.fractalfmm.it;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.fractalfmm.api.Provider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .importPaths(Checkout.MODULES.stream().map(Checkout::classes).toList());

  private static String in(String module) {
    return "org.fractalfmm." + module + "..";
  }

  /** A rule holds trivially for classes that were not found. */
  @BeforeAll
  static void everySourceFileWasFound() throws IOException {
    assertThat(PRODUCT.size()).isGreaterThan(100);
    try (Stream<Path> folders = Files.list(Checkout.ROOT)) {
      assertThat(folders.map(folder -> folder.getFileName().toString()))
          .filteredOn(name -> name.startsWith("fmm-"))
          .hasSameSizeAs(Checkout.MODULES);
    }
    for (String module : Checkout.MODULES) {
      try (Stream<Path> files = Files.walk(Checkout.ROOT.resolve("fmm-" + module + "/src/main"))) {
        List<Path> sources =
            files.filter(file -> file.getFileName().toString().matches("\\w+\\.java")).toList();
        assertThat(PRODUCT.that(resideInAPackage(in(module))).size())
            .as("classes of " + module)
            .isPositive()
            .isGreaterThanOrEqualTo(sources.size());
      }
    }
  }

  @ParameterizedTest(name = "{0} may use {1}")
  @CsvSource({
    "api, api",
    "numerics, numerics",
    "tree, tree api",
    "chebyshev, chebyshev api numerics",
    "kernels, kernels api numerics",
    "fractals, fractals api",
    "io, io api",
    "engine, engine api tree numerics",
    "studies, studies api engine tree",
    "fit, fit api engine numerics",
    "cli, cli api engine io studies fit",
    "python, python api",
    "spark, spark api engine tree cli io"
  })
  void layering(String module, String allowed) {
    String[] packages =
        Arrays.stream(allowed.split(" ")).map(name -> in(name)).toArray(String[]::new);
    noClasses()
        .that()
        .resideInAPackage(in(module))
        .should()
        .dependOnClassesThat(
            resideInAPackage("org.fractalfmm..").and(not(resideInAnyPackage(packages))))
        .check(PRODUCT);
  }

  @Test
  void onSparkOnlyTheJobUsesTheCommandLineAndFiles() {
    noClasses()
        .that()
        .resideInAPackage(in("spark"))
        .and()
        .resideOutsideOfPackage(in("spark.job"))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(in("cli"), in("io"))
        .check(PRODUCT);
  }

  /** The engine's stages, in the order in which data meets them. None may use a later one. */
  @Test
  void theEnginesStagesUseOnlyEarlierOnes() {
    List<String> stages =
        List.of(
            "runtime",
            "cell",
            "settings",
            "kernel",
            "geometry",
            "cost",
            "operators",
            "passes",
            "lattice",
            "periodic",
            "check",
            "plan",
            "inspect",
            "plugin");
    for (int i = 0; i < stages.size() - 1; i++) {
      String[] later =
          stages.stream().skip(i + 1L).map(stage -> in("engine." + stage)).toArray(String[]::new);
      noClasses()
          .that()
          .resideInAPackage(in("engine." + stages.get(i)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(later)
          .check(PRODUCT);
    }
  }

  @Test
  void studiesAndFitsUseOnlyWhatTheEngineExports() {
    noClasses()
        .that()
        .resideInAnyPackage(in("studies"), in("fit"))
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.fractalfmm.engine.*..")
        .check(PRODUCT);
  }

  @Test
  void noTwoClassesShareAName() {
    assertThat(PRODUCT.stream().map(type -> type.getSimpleName()))
        .filteredOn(name -> name.matches("\\w+"))
        .doesNotHaveDuplicates();
  }

  @Test
  void apiNeedsNoLibrary() {
    classes()
        .that()
        .resideInAPackage(in("api"))
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(in("api"), "java..", "org.jspecify..")
        .check(PRODUCT);
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("org.fractalfmm.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void engineAndCommandLineUseNoBuiltInPlugin() {
    assertThat(PRODUCT.containPackage("org.fractalfmm.tree.strategy")).isTrue();
    noClasses()
        .that()
        .resideInAnyPackage(in("engine"), in("cli"))
        .should()
        .dependOnClassesThat(
            resideInAnyPackage(in("kernels"), in("chebyshev"), in("fractals"), in("tree.strategy"))
                .or(assignableTo(Provider.class).and(not(resideInAPackage(in("api"))))))
        .check(PRODUCT);
  }

  @ParameterizedTest(name = "{0} only in {1}")
  @CsvSource({
    "com.google.inject.., engine.plugin",
    "jdk.incubator.vector.., numerics",
    "picocli.., cli spark.job",
    "org.apache.spark.., spark"
  })
  void libraryStaysInItsModule(String library, String module) {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            Arrays.stream(module.split(" ")).map(name -> in(name)).toArray(String[]::new))
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(PRODUCT);
  }

  @Test
  void theLibraryNeverPrintsOrExitsOrSetsAProperty() {
    noClasses()
        .that()
        .resideOutsideOfPackages(in("cli"), in("spark.job"))
        .should(ACCESS_STANDARD_STREAMS)
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .orShould()
        .callMethod(System.class, "getProperties")
        .orShould()
        .callMethod(System.class, "setProperty", String.class, String.class)
        .check(PRODUCT);
  }
}
