package org.fractalfmm.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** PLY and OBJ. */
final class MeshTest extends ReaderFixture {
  @Test
  void aColourIsAChargeOnlyOnRequest() throws IOException {
    assertThat(rows(save("s.ply", Samples.PLY.replace("WEIGHT", "scan angle")))[0][3]).isEqualTo(1);
    assertThat(notices).singleElement().asString().contains("not used: red, scan angle");
    request = request.withChargeColumns(List.of("red"));
    assertThat(rows(save("s.ply", Samples.ply(ByteOrder.BIG_ENDIAN)))[0][3]).isEqualTo(200);
  }

  @ParameterizedTest
  @CsvSource({
    "vertex 2,vertex 3,the file ends after 2",
    "vertex 2,vertex 1,line 16: the file goes on",
    "vertex 2,vertex 1000000000,more than the file can hold",
    "face 1,face 2,line 15: vertex_indices must start with its length",
    "element vertex,element point,one line \"element vertex",
    "end_header,,line 14: expected format",
    "4 0 5 6,4 0 5,line 16: this vertex has 5",
    "4 0 5 6,4 0 nan 6,line 16: y is"
  })
  void refusesDamagedAsciiPly(String from, String to, String message) throws IOException {
    assertRefused(save("s.ply", Samples.PLY.replace(from, to == null ? "" : to)), message);
  }

  @Test
  void aPropertyOfAnUnusualTypeIsPassedOver() throws IOException {
    assertThat(rows(save("s.ply", Samples.PLY.replace("uchar red", "quaternion red"))))
        .isDeepEqualTo(Samples.ROWS);
    String binary = new String(Samples.ply(ByteOrder.BIG_ENDIAN), ISO_8859_1);
    String more =
        binary
            .replace("uchar red", "bool red")
            .replace("list uint8 int16", "list uint8 half")
            .replace("end_header", "element note 1\nproperty string text\nend_header");
    assertThat(rows(save("s.ply", Samples.bytes(more + "a note")))).isDeepEqualTo(Samples.ROWS);
    assertRefused(
        save("s.ply", Samples.bytes(binary.replace("uchar red", "string red"))),
        "the size of the property red");
  }

  @Test
  void refusesBinaryPlyOfTheWrongLength() throws IOException {
    byte[] whole = Samples.ply(ByteOrder.LITTLE_ENDIAN);
    assertRefused(save("s.ply", Arrays.copyOf(whole, whole.length - 1)), "ends after 1");
    assertRefused(save("s.ply", Arrays.copyOf(whole, whole.length + 9)), "goes on");
  }

  @ParameterizedTest
  @CsvSource({
    "v 1 2,line 1: a vertex is",
    "v 1 2 3/v4 5 6,line 2: a vertex starts with v",
    "v 1 2 3/4 5 6,line 2: a vertex starts with v",
    "v 1 2 x,line 1: z is",
    "Not found,not an OBJ mesh"
  })
  void refusesDamagedObj(String lines, String message) throws IOException {
    assertRefused(save("s.obj", lines.replace('/', '\n')), message);
  }
}
