package org.fractalfmm.io.write;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.SplittableRandom;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.columns.Derivatives;
import org.fractalfmm.api.files.AtomicFile;
import org.fractalfmm.api.kernel.Shape;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class ResultFilesTest {
  private static final Points TWO = Points.of(new double[] {0.1, 2});

  @TempDir Path folder;

  @Test
  void csvHasCoordinatesThenValuesWithTheirDerivatives() throws IOException {
    var results = List.of(new double[] {1.0 / 3, 2, 3, 4}, new double[] {5, 6, 7, 8});
    var out = new ByteArrayOutputStream();
    ResultFiles.writeCsv(new ResultTable(TWO, results, Shape.SCALAR, Derivatives.GRADIENT), out);
    assertThat(out.toString(ISO_8859_1).lines())
        .containsExactly(
            "x,value,value_dx,value2,value2_dx",
            "0.1,0.3333333333333333,2.0,5.0,6.0",
            "2.0,3.0,4.0,7.0,8.0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1|false|false|<f8|(40000,)",
        "1|true|false|<c16|(40000,)",
        "3|true|true|<c16|(40000, 6)"
      })
  void npyHasARowForEachTarget(
      int sides, boolean complex, boolean gradient, String descr, String size) throws IOException {
    int rows = 40_000;
    int stride = (complex ? 2 : 1) * (gradient ? 2 : 1);
    double[] expected = new SplittableRandom(1).doubles((long) rows * stride * sides).toArray();
    double[][] results = new double[sides][rows * stride];
    for (int i = 0; i < expected.length; i++) {
      results[i / stride % sides][i / (stride * sides) * stride + i % stride] = expected[i];
    }
    Path file = folder.resolve("u.NPY");
    Shape shape = new Shape(1, 1, complex);
    ResultFiles.write(
        new ResultTable(
            Points.of(new double[rows]), List.of(results), shape, Derivatives.of(gradient, false)),
        file);

    byte[] bytes = Files.readAllBytes(file);
    assertThat(bytes).hasSize(128 + 8 * expected.length);
    assertThat(new String(bytes, 0, 128, ISO_8859_1))
        .startsWith(
            "\223NUMPY\1\0v\0{'descr': '" + descr + "', 'fortran_order': False, 'shape': " + size)
        .endsWith(" \n");
    double[] written = new double[expected.length];
    ByteBuffer.wrap(bytes)
        .position(128)
        .order(ByteOrder.LITTLE_ENDIAN)
        .asDoubleBuffer()
        .get(written);
    assertThat(written).isEqualTo(expected);
  }

  @Test
  void refusesAnUnknownFormatOrPlace() {
    assertThatThrownBy(() -> ResultFiles.checkFormat(Path.of("u.xls")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(".csv or .npy or .vtp");
    assertThatThrownBy(() -> AtomicFile.checkWritable(folder.resolve("gone/u.csv")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("no folder");
    assertThatThrownBy(() -> AtomicFile.checkWritable(folder))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("it is a folder");
  }

  @Test
  void aFailureLeavesTheEarlierFileAndNothingElse() throws IOException {
    Path file = Files.writeString(folder.resolve("u.csv"), "earlier");
    AtomicFile.Content failing =
        out -> {
          out.write(new byte[100_000]);
          throw new IOException("disk full");
        };
    assertThatThrownBy(() -> AtomicFile.write(file, failing))
        .hasMessage("cannot write " + file + ": disk full");
    assertThat(file).hasContent("earlier");
    assertThat(folder.toFile().list()).containsExactly("u.csv");
  }

  @Test
  void permissionsAreOrdinaryOrKeptAndLinksAreFollowed() throws IOException {
    assumeTrue(folder.getFileSystem().supportedFileAttributeViews().contains("posix"));
    Path file = folder.resolve("u.csv");
    AtomicFile.write(file, out -> out.write('a'));
    assertThat(Files.getPosixFilePermissions(file))
        .isEqualTo(Files.getPosixFilePermissions(Files.createFile(folder.resolve("plain"))));

    var own = PosixFilePermissions.fromString("rw-r-----");
    Files.setPosixFilePermissions(file, own);
    AtomicFile.write(Files.createSymbolicLink(folder.resolve("link"), file), out -> out.write('b'));
    assertThat(file).hasContent("b");
    assertThat(Files.getPosixFilePermissions(file)).isEqualTo(own);
  }
}
