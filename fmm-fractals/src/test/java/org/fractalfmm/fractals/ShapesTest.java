package org.fractalfmm.fractals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.source.SourceRequest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class ShapesTest {
  private static double[][] rows(String spec) throws IOException {
    Points points = GeneratorsTest.source(spec).read(SourceRequest.defaults()).points();
    double[][] rows = new double[points.size()][points.dimension()];
    for (int i = 0; i < rows.length; i++) {
      for (int axis = 0; axis < points.dimension(); axis++) {
        rows[i][axis] = points.coordinate(i, axis);
      }
    }
    return rows;
  }

  private static double theory(String spec) {
    return GeneratorsTest.source(spec).theoreticalDimension(SourceRequest.defaults()).orElseThrow();
  }

  private static double distance(double[] point, double... from) {
    return Math.sqrt(
        IntStream.range(0, from.length).mapToDouble(i -> Math.pow(point[i] - from[i], 2)).sum());
  }

  private static List<Double> cell(double[] point, double cellsAnAxis) {
    return Arrays.stream(point).mapToObj(x -> Math.floor(x * cellsAnAxis)).toList();
  }

  private static long boxes(double[][] rows, double cellsAnAxis) {
    return Arrays.stream(rows).map(point -> cell(point, cellsAnAxis)).distinct().count();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sierpinski|2|4",
        "sierpinski:dim=2|2|3",
        "menger|3|20",
        "menger:dim=2|3|8",
        "cantor:gammas=0.5/0,dim=2|8|16"
      })
  void eachStepMakesAsManyCopies(String spec, int base, int copies) throws IOException {
    double[][] rows = rows(spec);
    assertThat(boxes(rows, base)).isEqualTo(copies);
    assertThat(boxes(rows, (double) base * base)).isEqualTo((long) copies * copies);
    assertThat(Math.pow(base, theory(spec))).isCloseTo(copies, within(1e-9));
  }

  @Test
  void gammasApplyInOrder() throws IOException {
    assertThat(boxes(rows("cantor:gammas=0.5/0,dim=1"), 4)).isEqualTo(2);
    assertThat(boxes(rows("cantor:gammas=0/0.5,dim=1"), 4)).isEqualTo(4);
  }

  @Test
  void rotationKeepsTheShape() throws IOException {
    double[][] plain = rows("cantor:steps=2");
    double[][] turned = rows("cantor:steps=2,rotate=true");
    for (int i = 1; i < plain.length; i++) {
      assertThat(distance(turned[i], turned[i / 2]) * Math.sqrt(3))
          .isCloseTo(distance(plain[i], plain[i / 2]), within(1e-14));
      assertThat(distance(turned[i], 0.5, 0.5, 0.5)).isLessThanOrEqualTo(0.5);
    }
    assertThat(Math.abs((turned[1][0] - 0.5) * Math.sqrt(3) - (plain[1][0] - 0.5)))
        .isGreaterThan(1e-3);
  }

  @Test
  void sphereIsEvenlyCovered() throws IOException {
    double[][] rows = rows("sphere");
    for (double[] point : rows) {
      assertThat(distance(point, 0.5, 0.5, 0.5)).isCloseTo(0.5, within(1e-15));
    }
    // Archimedes: a cap's area is proportional to its height.
    assertThat(Arrays.stream(rows).filter(point -> point[2] < 0.1).count()).isBetween(900L, 1100L);
  }

  @Test
  void plummerHasItsMassProfile() throws IOException {
    double[][] rows = rows("plummer:n=40000");
    for (double r : new double[] {0.3, 1, 2, 10}) {
      double inside =
          (double) Arrays.stream(rows).filter(point -> distance(point, 0, 0, 0) < r).count();
      assertThat(inside / rows.length).isCloseTo(Math.pow(1 + 1 / (r * r), -1.5), within(0.01));
    }
  }

  @Test
  void spiralCrowdsTowardTheTipOfItsCone() throws IOException {
    double[][] rows = rows("spiral");
    for (double[] point : rows) {
      assertThat(point[0])
          .isCloseTo((1 + point[2] * Math.cos(4 * Math.log(point[2]))) / 2, within(1e-14));
      assertThat(2 * distance(point, 0.5, 0.5)).isCloseTo(point[2], within(1e-15));
    }
    assertThat(Arrays.stream(rows).filter(point -> point[2] < 0.01).count()).isBetween(900L, 1100L);
  }

  @Test
  void accumulatingHasBoxDimensionOneThird() throws IOException {
    double[][] rows = rows("accumulating");
    assertThat(rows[3]).containsOnly(1.0 / 16);
    assertThat((double) boxes(rows, 0x1p27) / (double) boxes(rows, 0x1p18))
        .isCloseTo(Math.pow(512, theory("accumulating")), within(0.2));
  }

  @Test
  void chainsDoubleInLength() throws IOException {
    double[][] rows = rows("chains:dim=1");
    assertThat(
            IntStream.rangeClosed(1, 60)
                .filter(
                    level ->
                        boxes(rows, Math.scalb(1.0, level))
                            > boxes(rows, Math.scalb(1.0, level - 1))))
        .containsExactly(1, 4, 9, 18, 35);
    assertThat(boxes(rows("chains"), 0x1p35)).isEqualTo(32768);
  }

  @Test
  void clustersNestAndShrink() throws IOException {
    String spec = "soneira-peebles:eta=3,lambda=3,steps=6";
    double[][] rows = rows(spec);
    assertThat(boxes(rows, 0x1p50)).isEqualTo(729);
    for (int members = 3; members <= 729; members *= 3) {
      double widest = 0;
      for (int i = 0; i < rows.length; i++) {
        widest = Math.max(widest, distance(rows[i], rows[i - i % members]));
      }
      assertThat(widest * 729 / members).isBetween(0.1, 1.0);
    }
    assertThat(theory(spec)).isEqualTo(1);
    assertThat(boxes(rows("soneira-peebles:n=1000"), 0x1p50)).isEqualTo(1000);
  }
}
