package org.fractalfmm.cli.options;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.Transform;
import picocli.CommandLine.Option;

/** The options that say how the kernel measures distances; a mixin for any command. */
public final class TransformOptions {
  @Option(
      names = "--transform",
      paramLabel = "A",
      split = ",",
      description = "A d x d matrix, row by row: the kernel sees A (y - x).")
  List<Double> matrix = new ArrayList<>();

  @Option(
      names = "--anisotropy",
      paramLabel = "V",
      split = ",",
      description =
          "A transform as in GSLIB: azimuth,ratio in the plane, or azimuth,dip,rake,minor,vertical.")
  List<Double> anisotropy = new ArrayList<>();

  @Option(
      names = "--geographic",
      description =
          "Coordinates are longitude and latitude in degrees, and distances chords in km.")
  boolean geographic;

  public Transform transform() {
    if (Stream.of(!matrix.isEmpty(), !anisotropy.isEmpty(), geographic)
            .filter(given -> given)
            .count()
        > 1) {
      throw new BadInputException("give only one of --transform, --anisotropy and --geographic");
    }
    if (!matrix.isEmpty()) {
      return Transform.linear(matrix.stream().mapToDouble(Double::doubleValue).toArray());
    }
    List<Double> a = anisotropy;
    return switch (a.size()) {
      case 0 -> geographic ? Transform.geographic() : Transform.identity();
      case 2 -> Transform.anisotropy(a.get(0), a.get(1));
      case 5 -> Transform.anisotropy(a.get(0), a.get(1), a.get(2), a.get(3), a.get(4));
      default ->
          throw new BadInputException(
              "--anisotropy takes azimuth,ratio in the plane, or azimuth,dip,rake,minor,vertical in space, not %s number(s)"
                  .formatted(a.size()));
    };
  }
}
