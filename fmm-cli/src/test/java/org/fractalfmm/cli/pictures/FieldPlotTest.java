package org.fractalfmm.cli.pictures;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Point;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.columns.Derivatives;
import org.fractalfmm.api.kernel.Shape;
import org.fractalfmm.io.write.ResultTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class FieldPlotTest {
  private static final int VIOLET = 0xff440154;
  private static final int YELLOW = 0xfffde725;

  /** The pixels of this colour, left of the colour bar. */
  private static List<Point> find(int argb, Points points, double... values) throws IOException {
    Pictures.check(Path.of("u.png"));
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    FieldPlot.write(
        new ResultTable(points, List.of(values), Shape.SCALAR, Derivatives.NONE), null, "k", png);
    BufferedImage image = ImageIO.read(new ByteArrayInputStream(png.toByteArray()));
    List<Point> found = new ArrayList<>();
    for (int x = 0; x < image.getWidth() - 160; x++) {
      for (int y = 0; y < image.getHeight(); y++) {
        if (image.getRGB(x, y) == argb) {
          found.add(new Point(x, y));
        }
      }
    }
    return found;
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "-1.7e308, 1.7e308", "1e-290, 2e-290", "1e9, 1.000000000000001e9"})
  void theHigherPointIsYellowAndUpToTheRightAtAnyScale(double low, double high) throws IOException {
    double[] ends = {low, high};
    Point violet = find(VIOLET, Points.of(ends, ends), ends).get(0);
    Point yellow = find(YELLOW, Points.of(ends, ends), ends).get(0);
    assertThat(yellow.x - violet.x).isGreaterThan(600);
    assertThat(violet.y - yellow.y).isGreaterThan(600);
  }

  @Test
  void threeDimensionsHaveThreeViews() throws IOException {
    double[] ends = {0, 1};
    List<Point> yellow = find(YELLOW, Points.of(ends, ends, ends), ends);
    assertThat(yellow.stream().map(pixel -> pixel.x / 600).distinct()).containsExactly(0, 1, 2);
  }

  @Test
  void oneDimensionIsACurveInOrderOfX() throws IOException {
    List<Point> line = find(0xff1f5fa8, Points.of(new double[] {2, 0, 1}), 0, 0, 1);
    Point top = Collections.min(line, (a, b) -> Integer.compare(a.y, b.y));
    assertThat(top.x).isBetween(570, 600);
    assertThat(line.get(0).y - top.y).isGreaterThan(400);
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "2, 0", "3, 0", "1, 4", "2, 4", "3, 4"})
  void emptyAndConstantFieldsAreDrawn(int axes, int count) throws IOException {
    double[] values = new double[count];
    Arrays.fill(values, 7);
    Points points = Points.interleaved(axes, new double[axes * count]);
    int middleOfRamp = Dots.ramp().getRGB(0, 127);
    List<Point> drawn = find(axes == 1 ? 0xff1f5fa8 : middleOfRamp, points, values);
    assertThat(drawn.isEmpty()).isEqualTo(count == 0);
  }

  @ParameterizedTest
  @CsvSource({
    "0, 1, 0, 1, x, y",
    "0, 3e5, 0, 8e4, x / 1e5, y / 1e5",
    "0, 3e5, 0, 20, x / 1e5, y / 1e1",
    "512300, 512400, 5400000, 5400100, x - 512300, y - 5400000"
  })
  void axesAreLabelledInOneWay(
      double left, double right, double low, double high, String across, String up) {
    List<Span> spans = List.of(new Span(left, right), new Span(low, high));
    Axes axes = Axes.ofCoordinates(spans);
    assertThat(axes.axis(0, spans.get(0)).getLabel()).isEqualTo(across);
    assertThat(axes.axis(1, spans.get(1)).getLabel()).isEqualTo(up);
  }

  @Test
  void aSpikeDoesNotSetTheRange() {
    double[] values = IntStream.range(0, 100).mapToDouble(i -> i == 99 ? 1e12 : i).toArray();
    ValueRange spread = ValueRange.of(100, i -> values[i]);
    assertThat(spread.bulk()).isEqualTo(new Span(2, 97));
    assertThat(spread.view().high()).isBetween(98.0, 300.0);
  }

  @Test
  void aMagnitudeSkipsTheDerivatives() {
    Points point = Points.of(new double[] {0});
    double[] result = {1, 2, 99, 99, 2, 4, 99, 99};
    ScalarField field =
        new ScalarField(
            new ResultTable(point, List.of(result), new Shape(2, 1, true), Derivatives.GRADIENT));
    assertThat(field.value(0)).isEqualTo(5);
  }
}
