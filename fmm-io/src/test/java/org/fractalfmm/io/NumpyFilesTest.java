package org.fractalfmm.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.fractalfmm.api.source.PointSet;
import org.junit.jupiter.api.Test;

/** Transposed and structured arrays, half floats, and archives. */
final class NumpyFilesTest extends ReaderFixture {
  private static final double[][] ROWS = {{1, 2, 3, 7}, {4, 5, 6, 8}};

  private static ByteBuffer data() {
    return ByteBuffer.allocate(99_999).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static byte[] npy(String descr, String shape, ByteBuffer data) {
    String header =
        "{'descr': %s, 'fortran_order': False, 'shape': %s, }\n".formatted(descr, shape);
    ByteBuffer file = ByteBuffer.allocate(99_999).order(ByteOrder.LITTLE_ENDIAN);
    file.put(Samples.bytes("\223NUMPY\1\0")).putShort((short) header.length());
    file.put(Samples.bytes(header)).put(data.flip());
    return Arrays.copyOf(file.array(), file.position());
  }

  private static byte[] doubles(String shape, double... numbers) {
    ByteBuffer data = data();
    Arrays.stream(numbers).forEach(data::putDouble);
    return npy("'<f8'", shape, data);
  }

  /** Takes names and arrays in turn. */
  private Path npz(Object... arrays) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.setLevel(0);
      for (int i = 0; i < arrays.length; i += 2) {
        zip.putNextEntry(new ZipEntry(arrays[i] + ".npy"));
        zip.write((byte[]) arrays[i + 1]);
      }
    }
    return save("a.npz", bytes.toByteArray());
  }

  @Test
  void aColumnForEachPointNeedsTheFlag() throws IOException {
    double[] numbers = IntStream.range(0, 1500).asDoubleStream().toArray();
    Path wide = save("wide.npy", doubles("(3, 500)", numbers));
    assertRefused(wide, "--transposed");
    request = request.withTransposed(false);
    assertThat(rows(wide)).hasDimensions(3, 500);
    request = request.withTransposed(true);
    assertThat(rows(wide)).hasDimensions(500, 4);
    assertThat(rows(wide)[7]).containsExactly(7, 507, 1007, 1);
    assertThat(rows(save("tall.npy", doubles("(500, 3)", numbers)))[1]).containsExactly(3, 4, 5, 1);
    assertThat(notices).anyMatch(notice -> notice.contains("in spite of --transposed"));
  }

  @Test
  void halfFloatsAreExactAndMayBeMissing() throws IOException {
    ByteBuffer data = data();
    IntStream.of(0x3c00, 0xc100, 0x0001, 0x7bff, 0, 0x7e00, 0, 0)
        .forEach(bits -> data.putShort((short) bits));
    Path file = save("a.npy", npy("'<f2'", "(2, 4)", data));
    assertRefused(file, "row 2: column 2 is NaN, not a finite number; --skip-missing");
    request = request.withMissingSkipped(true);
    assertThat(rows(file)).isDeepEqualTo(new double[][] {{1, -2.5, 0x1p-24, 65504}});
  }

  @Test
  void aStructuredArrayHasNamedColumns() throws IOException {
    ByteBuffer data = data();
    for (double[] row : ROWS) {
      data.putLong((1L << 60) + (long) row[0]).putInt('é').putInt(0).put(new byte[3]);
      data.putFloat((float) row[0]).putFloat((float) row[1]).putFloat((float) row[2]).putLong(0);
      data.order(ByteOrder.BIG_ENDIAN).putDouble(row[3]).order(ByteOrder.LITTLE_ENDIAN);
    }
    String fields =
        "[('id', '<i8'), ('name', '<U2'), ('', '|V3'), ('pos', '<f4', (3,)), ('day', '<M8[D]'), (('Mass, kg', 'm'), '>f8')]";
    Path file = save("a.npy", npy(fields, "(2,)", data));
    assertThat(rows(file)).isDeepEqualTo(ROWS);
    PointSet set = PointFiles.read(file, request.withKeptColumns(List.of("id", "name")));
    assertThat(set.kept().stream().map(column -> column.text(1)))
        .containsExactly("1152921504606846980", "é");
    assertThat(set.coordinateColumns()).containsExactly("pos_x", "pos_y", "pos_z");
    request = request.withChargeColumns(List.of("day"));
    assertRefused(file, "day holds type <M8[D]");
    assertRefused(save("b.npy", npy("[('x', '|O')]", "(0,)", data())), "type |O");
  }

  @Test
  void theArraysOfAnArchiveAreColumns() throws IOException {
    byte[] points = doubles("(2, 3)", 1, 2, 3, 4, 5, 6);
    byte[] charges = doubles("(2,)", 7, 8);
    assertThat(
            rows(npz("time", doubles("()", 9), "masses", charges, "points", points, "v", points)))
        .isDeepEqualTo(ROWS);
    assertThat(notices).anyMatch(notice -> notice.contains("not used") && notice.endsWith("time"));
    assertThat(rows(npz("arr_0", charges, "arr_1", points))).isDeepEqualTo(ROWS);
    assertThat(rows(npz("data", doubles("(2, 4)", 1, 2, 3, 7, 4, 5, 6, 8)))).isDeepEqualTo(ROWS);
    assertThat(rows(npz("arr_0", doubles("(2, 2)", 1, 2, 3, 4), "arr_1", charges))[1])
        .containsExactly(3, 4, 8);
    assertThat(rows(npz("q", charges, "x", doubles("(2,)", 1, 4)))[1]).containsExactly(4, 8);
    assertRefused(
        npz("points", points, "q", doubles("(3,)", 1, 2, 3)), "q does not hold numbers for each");
    Path named = npz("a", points, "b", charges);
    assertRefused(named, "--coords");
    request = request.withCoordinateColumns(List.of("a"));
    assertThat(rows(named)).isDeepEqualTo(ROWS);
    request = request.withTransposed(true);
    assertThat(rows(npz("a", doubles("(3, 2)", 1, 4, 2, 5, 3, 6), "b", charges)))
        .isDeepEqualTo(ROWS);
  }

  @Test
  void aDamagedArchiveIsRefused() throws IOException {
    byte[] whole = Files.readAllBytes(npz("data", doubles("(1, 3)", 1, 2, 3)));
    assertRefused(save("a.npz", Arrays.copyOf(whole, whole.length - 9)), "cut short");
    whole[new String(whole, ISO_8859_1).indexOf("}\n") + 2]++;
    assertRefused(save("a.npz", whole), "damaged");
    assertRefused(npz(), "holds no array");
  }
}
