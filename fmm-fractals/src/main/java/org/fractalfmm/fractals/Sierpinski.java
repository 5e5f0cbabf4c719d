package org.fractalfmm.fractals;

import java.util.List;
import org.fractalfmm.api.Arguments;
import org.fractalfmm.api.source.PointSource;

/** Sierpinski's simplex, with its vertices at the origin and at 1 on each axis. */
public final class Sierpinski extends Generator {

  /** For {@link java.util.ServiceLoader}. */
  public Sierpinski() {
    super(
        "sierpinski",
        "random points of Sierpinski's tetrahedron, or with dim=2 his triangle",
        GeneratedSource.COUNT,
        GeneratedSource.SEED,
        GeneratedSource.AXES);
  }

  @Override
  public PointSource create(Arguments arguments) {
    double size = (double) GeneratedSource.count(arguments);
    return new GeneratedSource(
        name(), arguments, 2, axes -> new SelfSimilar(size, 2, vertices(axes)));
  }

  private static List<int[]> vertices(int axes) {
    int[][] vertices = new int[axes + 1][axes];
    for (int axis = 0; axis < axes; axis++) {
      vertices[axis][axis] = 1;
    }
    return List.of(vertices);
  }
}
