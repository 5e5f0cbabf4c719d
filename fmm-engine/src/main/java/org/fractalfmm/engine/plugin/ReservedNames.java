package org.fractalfmm.engine.plugin;

import java.util.Map;
import java.util.Set;

/**
 * The names and file endings that the product had in its first release. Any other was free for a
 * user's plugin then, so a built-in that takes it later must yield. These lists never grow.
 */
final class ReservedNames {
  private static final Map<String, Set<String>> BY_KIND =
      Map.of(
          "kernel",
              words(
                  "biot-savart coulomb cubic dipole gaussian gravity helmholtz inverse-multiquadric"
                      + " kelvin laplace laplace2d linear matern multiquadric stokeslet thin-plate yukawa"),
          "scheme", words("chebyshev direct uniform"),
          "strategy", words("auto double-threshold single-threshold"),
          "point source",
              words(
                  "accumulating cantor chains menger npy obj plummer ply pqr sierpinski"
                      + " soneira-peebles sphere spiral table uniform xyz"));

  private static final Set<String> ENDINGS =
      words(".csv .dat .extxyz .npy .obj .ply .pqr .tsv .txt .xyz");

  private ReservedNames() {}

  /** Whether a provider is a built-in under a name that was free in the first release. */
  static boolean yieldsName(String kind, FoundProvider<?> found) {
    return found.isProducts()
        && !BY_KIND.getOrDefault(kind, Set.of()).contains(found.provider().name());
  }

  /** Likewise for a file ending that it reads. */
  static boolean yieldsEnding(FoundProvider<?> found, String ending) {
    return found.isProducts() && !ENDINGS.contains(ending.replaceFirst("\\.gz$", ""));
  }

  private static Set<String> words(String text) {
    return Set.of(text.split(" "));
  }
}
