package org.fractalfmm.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

final class LimitsTest extends ReaderFixture {
  /** Prints the number of points in a file. */
  static final class Count {
    public static void main(String[] arguments) throws IOException {
      System.out.println(PointFiles.read(Path.of(arguments[0])).points().size() + " were read");
    }
  }

  private static String inSmallHeap(Path file) throws IOException {
    return new String(SmallJvm.start(Count.class, file).getInputStream().readAllBytes(), UTF_8);
  }

  @Test
  void aFileTooLargeForTheHeapIsRefusedBeforeItsRowsAreParsed() throws IOException {
    String rows = "1,2,3,4\n".repeat(100_000);
    assertThat(inSmallHeap(save("p.csv", rows + "1,2,3,damaged\n" + rows.repeat(20))))
        .contains("BadInputException", "would fit", "-Xmx");
  }

  @Test
  void shortFirstRowsDoNotGetAFileRefused() throws IOException {
    String longRow = "1,2,3,4." + "0".repeat(500) + "\n";
    assertThat(inSmallHeap(save("p.csv", "1,2,3,4\n".repeat(70_000) + longRow.repeat(20_000))))
        .contains("90000 were read");
  }

  @Test
  void aLineThatFillsTheHeapIsExplained() throws IOException {
    assertThat(inSmallHeap(save("p.csv", "1,".repeat(2_000_000)))).contains("-Xmx2g");
  }

  @Test
  void tensOfThousandsOfColumnsAreRead() throws IOException {
    request = request.withTransposed(false);
    String row = "0.12345678901234567e-100,".repeat(49_999) + "7\n";
    double[][] rows = rows(save("p.csv", row.repeat(2)));
    assertThat(rows).hasDimensions(2, 50_000);
    assertThat(rows[1][49_999]).isEqualTo(7);
    assertRefused(save("p.csv", "1,".repeat(65_537)), "65537 columns, and the limit is 65536");
  }

  @Test
  void aHeaderUnderGzipCannotPromiseMoreThanThereIs() throws IOException {
    for (String shape : new String[] {"(3, 4)", "(1000000000, 4)"}) {
      assertRefused(save("a.npy.gz", Samples.gzip(Samples.npy(shape))), "fewer bytes");
    }
    String ply = Samples.PLY.replace("vertex 2", "vertex 900000000");
    assertRefused(save("a.ply.gz", Samples.gzip(Samples.bytes(ply))), "more than the file");
    assertRefused(
        save("a.xyz.gz", Samples.gzip(Samples.bytes("90000000" + Samples.XYZ))),
        "more than the file");
  }
}
