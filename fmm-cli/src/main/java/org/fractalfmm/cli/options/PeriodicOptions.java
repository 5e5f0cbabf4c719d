package org.fractalfmm.cli.options;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.Lattice;
import org.fractalfmm.api.source.PointSet;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that make a sum periodic; a mixin for any command. */
public final class PeriodicOptions {
  private static final List<String> AXES = List.of("x", "y", "z");

  @Option(
      names = "--periodic",
      paramLabel = "AXES",
      description =
          "The cell's vectors that repeat: x, y and z stand for the first, second and third, as in xyz or xy; or none.")
  @Nullable String axes;

  @Option(
      names = "--cell",
      paramLabel = "V",
      split = "[,\\s]+",
      splitSynopsisLabel = ",",
      description =
          "A box's edges, the vectors row by row, or a,b,c,alpha,beta,gamma. Default: from the file.")
  List<Double> cell = new ArrayList<>();

  public boolean isPeriodic() {
    return axes != null && !axes.equals("none");
  }

  /** Refuses a periodic sum, for a command that has none. */
  public void refuse(String why) {
    if (isPeriodic()) {
      throw new BadInputException("--periodic is not offered " + why);
    }
  }

  /** The lattice for some sources; none for an open sum. */
  public Optional<Lattice> lattice(PointSet sources, String name, Consumer<String> notices) {
    if (axes == null || !isPeriodic()) {
      if (axes == null && !cell.isEmpty()) {
        notices.accept(
            "--cell is not used, and the sum is open; --periodic names the axes that repeat");
      }
      return Optional.empty();
    }
    int dimension = sources.points().dimension();
    int[] chosen =
        axes.toLowerCase(Locale.ROOT).replace(",", "").chars().map("xyz"::indexOf).toArray();
    if (chosen.length == 0
        || Arrays.stream(chosen).filter(axis -> axis >= 0 && axis < dimension).distinct().count()
            < chosen.length) {
      throw new BadInputException(
          "--periodic is \"%s\", but must be some of the letters %s, each once, as the points have %s coordinate(s)"
              .formatted(axes, "xyz".substring(0, dimension), dimension));
    }
    List<double[]> vectors = cell.isEmpty() ? stated(sources, name, chosen) : given(dimension);
    return Optional.of(
        Lattice.of(Arrays.stream(chosen).sorted().mapToObj(vectors::get).toArray(double[][]::new)));
  }

  private List<double[]> given(int dimension) {
    double[] v = cell.stream().mapToDouble(Double::doubleValue).toArray();
    if (dimension == 3 && v.length == 6) {
      return triclinic(v);
    }
    if (v.length != 1 && v.length != dimension && v.length != dimension * dimension) {
      throw new BadInputException(
          "--cell has %s numbers, but points of %s coordinate(s) need 1 or %s for a box, %sor %s for its vectors; those of an open axis may be 0"
              .formatted(
                  v.length,
                  dimension,
                  dimension,
                  dimension == 3 ? "6 for a,b,c,alpha,beta,gamma, " : "",
                  dimension * dimension));
    }
    double[][] vectors = new double[dimension][dimension];
    for (int row = 0; row < dimension; row++) {
      if (v.length > dimension) {
        System.arraycopy(v, row * dimension, vectors[row], 0, dimension);
      } else {
        vectors[row][row] = v[row % v.length];
      }
    }
    return List.of(vectors);
  }

  private static List<double[]> triclinic(double[] v) {
    String reading = "--cell has 6 numbers, which are a,b,c,alpha,beta,gamma in degrees";
    if (Math.max(v[3], Math.max(v[4], v[5])) <= Math.PI) {
      throw new BadInputException(
          reading
              + ", but these angles are too small to be meant so. For vectors give all 9 numbers, with zeros for an open axis");
    }
    try {
      return Lattice.triclinic(v[0], v[1], v[2], v[3], v[4], v[5]).vectors();
    } catch (BadInputException flat) {
      throw new BadInputException(
          reading
              + ", and "
              + flat.getMessage()
              + ". For vectors give all 9 numbers, with zeros for an open axis",
          flat);
    }
  }

  /** The file's cell, which is in its own x, y and z. */
  private static List<double[]> stated(PointSet sources, String name, int[] chosen) {
    List<double[]> vectors = sources.cell();
    int dimension = sources.points().dimension();
    if (vectors.size() < dimension) {
      throw new BadInputException(
          "--periodic needs a cell, and %s states none that can be read; give it with --cell"
              .formatted(name));
    }
    boolean same =
        sources.coordinateColumns().isEmpty()
            || sources.coordinateColumns().equals(AXES.subList(0, dimension));
    if (!same
        || Arrays.stream(chosen)
            .mapToObj(vectors::get)
            .anyMatch(vector -> Arrays.stream(vector).skip(dimension).anyMatch(x -> x != 0))) {
      throw new BadInputException(
          "the cell of %s is in its x, y and z, but the coordinates are others; give it with --cell"
              .formatted(name));
    }
    return vectors.stream().map(vector -> Arrays.copyOf(vector, dimension)).toList();
  }
}
