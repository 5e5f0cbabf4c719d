package org.fractalfmm.io.read.text;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.Lattice;
import org.fractalfmm.api.source.SourceRequest;

/**
 * A periodic cell as a file states it. An open sum needs none, so one that cannot be read is simply
 * missing.
 */
public final class StatedCell {
  private StatedCell() {}

  /** From nine numbers, vector by vector. */
  public static List<double[]> ofVectors(List<String> words) {
    double[] numbers = numbers(words, 9);
    return IntStream.range(0, numbers.length / 3)
        .mapToObj(i -> Arrays.copyOfRange(numbers, 3 * i, 3 * i + 3))
        .toList();
  }

  /** From three lengths and three angles. */
  public static List<double[]> ofParameters(List<String> words) {
    double[] p = numbers(words, 6);
    try {
      return p.length == 0
          ? List.of()
          : Lattice.triclinic(p[0], p[1], p[2], p[3], p[4], p[5]).vectors();
    } catch (BadInputException flat) {
      return List.of();
    }
  }

  /** Tells the user, if the sum is open, that the file is not. */
  public static void noteIfOpen(Path file, SourceRequest request) {
    if (!request.periodic() && request.chargeSize() > 0 && !request.wantsValues()) {
      request.notice(
          file
              + ": the file is periodic, but the sum is over its atoms alone; --periodic xyz adds their images");
    }
  }

  private static double[] numbers(List<String> words, int count) {
    return words.size() == count && words.stream().allMatch(Numbers::isNumeric)
        ? words.stream().mapToDouble(Numbers::parse).toArray()
        : new double[0];
  }
}
