package org.fractalfmm.fractals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.stream.IntStream;
import org.fractalfmm.api.Arguments;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.Spec;
import org.fractalfmm.api.kernel.Shape;
import org.fractalfmm.api.source.PointSet;
import org.fractalfmm.api.source.PointSource;
import org.fractalfmm.api.source.SourceProvider;
import org.fractalfmm.api.source.SourceRequest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

final class GeneratorsTest {
  private static final SourceRequest SCALAR = SourceRequest.defaults();

  static PointSource source(String text) {
    Spec spec = Spec.parse(text);
    for (SourceProvider provider : ServiceLoader.load(SourceProvider.class)) {
      if (provider.name().equals(spec.name())) {
        return provider.create(Arguments.of(spec, provider.parameters()));
      }
    }
    throw new AssertionError("not registered: " + text);
  }

  private static double[] axis(PointSet set, int axis) {
    Points points = set.points();
    return IntStream.range(0, points.size()).mapToDouble(i -> points.coordinate(i, axis)).toArray();
  }

  /** Counts the occupied cells of a step, and checks that no point lies in a removed middle. */
  private static int cells(Points points, double ratio, int steps) {
    Set<Long> cells = new HashSet<>();
    for (int point = 0; point < points.size(); point++) {
      long cell = 0;
      for (int axis = 0; axis < points.dimension(); axis++) {
        double x = points.coordinate(point, axis);
        for (int step = 0; step < steps; step++) {
          boolean right = x >= 0.5;
          cell = 2 * cell + (right ? 1 : 0);
          x = (right ? x - (1 - ratio) : x) / ratio;
          assertThat(x).isBetween(-1e-9, 1 + 1e-9);
        }
      }
      cells.add(cell);
    }
    return cells.size();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "uniform:n=2000",
        "cantor:n=2000",
        "cantor:steps=4",
        "cantor:rotate=true",
        "spiral",
        "chains",
        "sphere",
        "plummer",
        "sierpinski",
        "menger",
        "soneira-peebles"
      })
  void pointsDependOnTheSeedAlone(String spec) throws IOException {
    PointSet set = source(spec).read(SCALAR);
    PointSet wide = source(spec).read(SCALAR.withChargesFor(new Shape(1, 3, true)));
    PointSet bare = source(spec).read(SCALAR.withoutCharges());
    assertThat(axis(set, 2))
        .isEqualTo(axis(wide, 2))
        .isEqualTo(axis(bare, 2))
        .isNotEqualTo(axis(source(Spec.parse(spec).with("seed", "2").toString()).read(SCALAR), 2));
    assertThat(bare.charges()).isEmpty();
    assertThat(set.charges().get(0)).isEqualTo(source(spec).read(SCALAR).charges().get(0));

    var charges = Arrays.stream(wide.charges().get(0)).summaryStatistics();
    assertThat(charges.getCount()).isEqualTo(6L * set.points().size());
    assertThat(charges.getMin()).isBetween(-0.5, -0.49);
    assertThat(charges.getMax()).isBetween(0.49, 0.5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "cantor:steps=3,dimension=1.5|0.25|3|512|1.5",
        "cantor:steps=4,gamma=0.5,dim=2|0.25|4|256|1",
        "cantor:steps=6,dim=1|0.3333333333333333|6|64|0.6309297535714574",
        "cantor:steps=2,dimension=3|0.5|2|64|3",
        "cantor:steps=0,gamma=0.75|0.125|0|1|1"
      })
  void stepsPutOnePointInEachCell(String spec, double ratio, int steps, int size, double dimension)
      throws IOException {
    Points points = source(spec).read(SCALAR).points();
    assertThat(points.size()).isEqualTo(size);
    assertThat(cells(points, ratio, steps)).isEqualTo(size);
    assertThat(cells(points, ratio, steps + 3)).isEqualTo(size);
    assertThat(source(spec).theoreticalDimension(SourceRequest.defaults()).orElseThrow())
        .isCloseTo(dimension, within(1e-12));
  }

  @Test
  void randomPointsFillTheSetAndNothingElse() throws IOException {
    Points cantor = source("cantor:dimension=1,n=2000").read(SCALAR.withDimension(2)).points();
    assertThat(cells(cantor, 0.25, 3)).isEqualTo(64);
    assertThat(cells(cantor, 0.25, 9)).isGreaterThan(1950);
    assertThat(cells(source("uniform:n=2000").read(SCALAR).points(), 0.5, 2)).isEqualTo(64);
    assertThat(source("uniform:n=0").read(SCALAR).points().size()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "cantor:gamma=0.5,dimension=1|not both",
        "cantor:n=5,steps=2|not both",
        "cantor:dimension=2.5|at most 2",
        "cantor:steps=30,gamma=0|do not fit",
        "cantor:steps=9,gamma=0.999|at most steps=4",
        "chains:steps=6|at most steps=5",
        "plummer|at least 3 axes",
        "cantor:gamma=0.5,gammas=0.1/0.2|not both",
        "soneira-peebles:lambda=1e6,steps=5|at most steps=3",
        "uniform:n=1e12|do not fit",
        "uniform:dim=3|make the two agree"
      })
  void refusesWhatCannotBeMade(String spec, String message) {
    assertThatThrownBy(() -> source(spec).read(SCALAR.withDimension(2)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }
}
