package org.fractalfmm.io.write;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.columns.Derivatives;
import org.fractalfmm.api.kernel.Shape;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class VtpTest {
  private static final Points PLANE = Points.of(new double[] {1, 2}, new double[] {3, 4});
  private static final Pattern DATA_ARRAY =
      Pattern.compile("type=.(\\w+). Name=.(\\w+). NumberOfComponents=.(\\d).*offset=.(\\d+)");

  @TempDir Path folder;

  /** Writes 0, 1, 2 and so on as results with gradients, and reads each array as VTK does. */
  private Map<String, double[]> arrays(Shape shape) throws Exception {
    return arrays(shape, Derivatives.GRADIENT);
  }

  private Map<String, double[]> arrays(Shape shape, Derivatives derivatives) throws Exception {
    double[] results =
        IntStream.range(0, 2 * derivatives.outputs(2) * shape.results() * shape.parts())
            .asDoubleStream()
            .toArray();
    Path file = folder.resolve("u.vtp");
    ResultFiles.write(new ResultTable(PLANE, List.of(results), shape, derivatives), file);

    byte[] bytes = Files.readAllBytes(file);
    String text = new String(bytes, ISO_8859_1);
    int appended = text.indexOf("<AppendedData");
    Matcher array = DATA_ARRAY.matcher(text.substring(0, appended));
    ByteBuffer data = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    Map<String, double[]> arrays = new HashMap<>();
    while (array.find()) {
      data.position(text.indexOf('_', appended) + 1 + Integer.parseInt(array.group(4)));
      double[] values = new double[(int) data.getLong() / 8];
      boolean integers = array.group(1).equals("Int64");
      Arrays.setAll(values, k -> integers ? (double) data.getLong() : data.getDouble());
      assertThat(values).hasSize(2 * Integer.parseInt(array.group(3)));
      arrays.put(array.group(2), values);
    }
    return arrays;
  }

  @Test
  void aPlaneIsPaddedAndEachPointIsAVertex() throws Exception {
    Map<String, double[]> arrays = arrays(Shape.COMPLEX);
    assertThat(arrays.get("Points")).containsExactly(1, 3, 0, 2, 4, 0);
    assertThat(arrays.get("connectivity")).containsExactly(0, 1);
    assertThat(arrays.get("offsets")).containsExactly(1, 2);
    assertThat(arrays.get("value")).containsExactly(0, 6);
    assertThat(arrays.get("value_im")).containsExactly(1, 7);
    assertThat(arrays.get("value_gradient")).containsExactly(2, 4, 0, 8, 10, 0);
    assertThat(arrays.get("value_gradient_im")).containsExactly(3, 5, 0, 9, 11, 0);
  }

  @Test
  void aHessianIsASymmetricTensor() throws Exception {
    assertThat(arrays(Shape.SCALAR, Derivatives.HESSIAN).get("value_hessian"))
        .containsExactly(3, 4, 0, 5, 0, 0, 9, 10, 0, 11, 0, 0);
  }

  @Test
  void aVectorIsOneArrayWithAGradientForEachComponent() throws Exception {
    Map<String, double[]> arrays = arrays(new Shape(3, 3, false));
    assertThat(arrays.get("value")).containsExactly(0, 3, 6, 9, 12, 15);
    assertThat(arrays.get("value_2_gradient")).containsExactly(4, 5, 0, 13, 14, 0);
  }
}
