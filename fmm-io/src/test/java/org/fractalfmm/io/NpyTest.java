package org.fractalfmm.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.fractalfmm.api.kernel.Shape;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class NpyTest extends ReaderFixture {
  /** Saves numbers in the order given, as the format's description lays them out. */
  private Path npy(int version, String descr, boolean fortran, String shape, double... numbers)
      throws IOException {
    String header =
        "{'descr': '%s', 'fortran_order': %s, 'shape': %s, }\n"
            .formatted(descr, fortran ? "True" : "False", shape);
    ByteBuffer bytes = ByteBuffer.allocate(200 + 8 * numbers.length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.put("\223NUMPY".getBytes(ISO_8859_1)).putShort((short) version);
    bytes.putShort((short) header.length()).put(new byte[version == 1 ? 0 : 2]);
    bytes.put(header.getBytes(ISO_8859_1));
    bytes.order(descr.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    for (double number : numbers) {
      switch (descr.substring(1)) {
        case "f4", "c8" -> bytes.putFloat((float) number);
        case "i4" -> bytes.putInt((int) number);
        case "i8", "u8" -> bytes.putLong((long) number);
        case "u2" -> bytes.putShort((short) number);
        default -> bytes.putDouble(number);
      }
    }
    return Files.write(folder.resolve("a.npy"), Arrays.copyOf(bytes.array(), bytes.position()));
  }

  @ParameterizedTest
  @CsvSource({
    "1,<f8,false",
    "2,>f8,true",
    "3,<f4,true",
    "1,>i4,false",
    "1,<i8,true",
    "1,<u8,false"
  })
  void readsManyBlocks(int version, String descr, boolean fortran) throws IOException {
    int count = 20_001;
    double[] numbers = IntStream.range(0, 5 * count).asDoubleStream().toArray();
    double[][] expected = new double[count][5];
    for (int i = 0; i < numbers.length; i++) {
      expected[fortran ? i % count : i / 5][fortran ? i / count : i % 5] = numbers[i];
    }
    assertThat(rows(npy(version, descr, fortran, "(20001, 5)", numbers))).isDeepEqualTo(expected);
  }

  @Test
  void readsOneAxisUnsignedAndEmpty() throws IOException {
    assertThat(rows(npy(1, "<f8", false, "(0, 4)")).length).isZero();
    request = request.withDimension(1);
    assertThat(rows(npy(1, "<u2", false, "(1,)", 60000))[0]).containsExactly(60000, 1);
  }

  @Test
  void complexColumnsAreCharges() throws IOException {
    request = request.withDimension(1);
    Path file = npy(1, "<c16", false, "(1, 2)", 1, 0, 2, 3);
    assertRefused(file, "the kernel is real");
    request = request.withChargesFor(Shape.COMPLEX);
    assertThat(rows(file)[0]).containsExactly(1, 2, 3);
    assertRefused(npy(1, "<c8", true, "(1, 2)", 1, 9, 2, 3), "imaginary part");
  }

  @Test
  void refusesDamage() throws IOException {
    assertRefused(
        npy(1, "<f8", false, "(2, 3)", 1, 2, 3, 4, Double.NaN, 6), "row 2: column 2 is NaN");
    assertRefused(npy(1, "<f8", false, "(1000000000, 4)", 1), "save it again");
    assertRefused(npy(1, "<f8", false, "(1, 3)", 1, 2, 3, 4), "as one array");
    assertRefused(npy(1, "<f8", false, "(1, 1, 1)", 1), "reshape");
    assertRefused(npy(1, "|O", false, "(1, 1)", 1), "type |O");
    assertRefused(npy(4, "<f8", false, "(1, 1)", 1), "version 4");
    assertRefused(save("a.npy", "x,y,z\n1,2,3"), "not a NumPy array");
  }
}
