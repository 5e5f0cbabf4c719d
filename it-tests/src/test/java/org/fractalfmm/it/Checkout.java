package org.fractalfmm.it;

import java.nio.file.Path;
import java.util.List;

/** The checkout under test. */
final class Checkout {
  /** Maven runs tests in their module's folder. */
  static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

  static final Path LIB = ROOT.resolve("fmm-cli/target/lib");
  static final String VERSION = System.getProperty("fmm.version");

  /** Each is the folder fmm-NAME, and the JPMS module and root package org.fractalfmm.NAME. */
  static final List<String> MODULES =
      List.of(
          "api",
          "numerics",
          "tree",
          "chebyshev",
          "kernels",
          "fractals",
          "io",
          "engine",
          "studies",
          "fit",
          "cli",
          "python",
          "spark");

  private Checkout() {}

  /** A module's compiled main classes and resources. */
  static Path classes(String module) {
    return ROOT.resolve("fmm-" + module + "/target/classes");
  }
}
