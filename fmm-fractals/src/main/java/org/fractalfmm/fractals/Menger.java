package org.fractalfmm.fractals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fractalfmm.api.Arguments;
import org.fractalfmm.api.source.PointSource;

/** Menger's sponge: each step keeps the thirds that are in the middle of at most one axis. */
public final class Menger extends Generator {

  /** For {@link java.util.ServiceLoader}. */
  public Menger() {
    super(
        "menger",
        "random points of Menger's sponge, or with dim=2 Sierpinski's carpet",
        GeneratedSource.COUNT,
        GeneratedSource.SEED,
        GeneratedSource.AXES);
  }

  @Override
  public PointSource create(Arguments arguments) {
    double size = (double) GeneratedSource.count(arguments);
    return new GeneratedSource(
        name(), arguments, 2, axes -> new SelfSimilar(size, 3, keptCells(axes)));
  }

  private static List<int[]> keptCells(int axes) {
    List<int[]> kept = new ArrayList<>();
    for (int cell = 0; cell < (axes == 2 ? 9 : 27); cell++) {
      int[] corner = Arrays.copyOf(new int[] {cell % 3, cell / 3 % 3, cell / 9}, axes);
      if (Arrays.stream(corner).filter(third -> third == 1).count() <= 1) {
        kept.add(corner);
      }
    }
    return kept;
  }
}
