package org.fractalfmm.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;

/** Small valid files. In each format they hold {@link #ROWS}, or in OBJ its points. */
final class Samples {
  static final double[][] ROWS = {{1.5, -2, 3, 0.25}, {4, 5, 6, -7}};

  static final String TABLE = "id,X,Y,Z,WEIGHT\n007,1.5,-2,3,0.25\n\"a, b\",4,5,6,-7\n";
  static final String XYZ = "2\nwater, almost\nO 1.5 -2 3 0.25\nH 4 5 6 -7\n";
  static final String EXTENDED_XYZ =
      """
      2
      Lattice="9 0 0 0 9 0 0 0 9" PROPERTIES=species:S:1:Z:I:1:pos:R:3:forces:R:3:INITIAL_CHARGES:R:1
      O 8 1.5 -2 3 0 0 1 0.25
      H 1 4 5 6 0 1 0 -7
      """;
  static final String PQR =
      """
      REMARK two atoms
      ATOM      1  N   GLY A  12B      1.500  -2.000   3.000  0.2500 1.8210 N
      HETATM10570  O   TP3  1001       4.000   5.000   6.000 -7.0000 1.8210
      """;
  static final String OBJ =
      "# mesh\no a\nv 1.5 -2 3 # one\nvn 0 0 1\nv\t4 5 6 1 0 0\nf 1 2 \\\n1\n";

  /** Faces come first, and a list stands among the vertices' numbers. */
  private static final String PLY_HEADER =
      """
      ply
      format %s 1.0
      comment made for a test
      element face 1
      property list uchar int vertex_indices
      element vertex 2
      property float x
      property list uint8 int16 links
      property short y
      property double z
      property uchar red
      property float32 WEIGHT
      end_header
      """;

  static final String PLY =
      PLY_HEADER.formatted("ascii") + "3 0 1 0\n1.5 1 9 -2 3 200 0.25\n4 0 5 6 7 -7\n";

  private Samples() {}

  static List<byte[]> of(String extension) {
    return switch (extension) {
      case "csv" -> List.of(bytes(TABLE), bytes("title\n# x;y;z;q\n1,5;-2;3;0,25\n4;5;6;-7D0\n"));
      case "xyz" -> List.of(bytes(XYZ), bytes(EXTENDED_XYZ), bytes("1.5 -2 3 .25\n4 5 6 -7\n"));
      case "pqr" -> List.of(bytes(PQR));
      case "obj" -> List.of(bytes(OBJ));
      case "ply" -> List.of(bytes(PLY), ply(ByteOrder.LITTLE_ENDIAN), ply(ByteOrder.BIG_ENDIAN));
      case "npy" -> List.of(npy("(2, 4)"));
      default -> throw new IllegalArgumentException("no samples of " + extension);
    };
  }

  static byte[] ply(ByteOrder order) {
    String format = order == ByteOrder.BIG_ENDIAN ? "binary_big_endian" : "binary_little_endian";
    ByteBuffer file =
        ByteBuffer.allocate(999).order(order).put(bytes(PLY_HEADER.formatted(format)));
    file.put((byte) 3).putInt(0).putInt(1).putInt(0);
    file.putFloat(1.5f).put((byte) 1).putShort((short) 9).putShort((short) -2).putDouble(3);
    file.put((byte) 200).putFloat(0.25f);
    file.putFloat(4).put((byte) 0).putShort((short) 5).putDouble(6).put((byte) 7).putFloat(-7);
    return Arrays.copyOf(file.array(), file.position());
  }

  static byte[] npy(String shape) {
    String header = "{'descr': '<f8', 'fortran_order': False, 'shape': " + shape + ", }\n";
    ByteBuffer file = ByteBuffer.allocate(999).order(ByteOrder.LITTLE_ENDIAN);
    file.put(bytes("\223NUMPY\1\0")).putShort((short) header.length()).put(bytes(header));
    Arrays.stream(ROWS).flatMapToDouble(Arrays::stream).forEach(file::putDouble);
    return Arrays.copyOf(file.array(), file.position());
  }

  static byte[] bytes(String text) {
    return text.getBytes(ISO_8859_1);
  }

  static byte[] gzip(byte[] plain) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(plain);
    }
    return packed.toByteArray();
  }
}
