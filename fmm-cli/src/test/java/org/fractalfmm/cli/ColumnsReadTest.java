package org.fractalfmm.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class ColumnsReadTest {
  @TempDir Path folder;

  @Test
  void theSummaryAndTheReportNameTheColumns() throws IOException {
    Files.writeString(folder.resolve("s.txt"), "# mass pos_x pos_y pos_z\n2 0 0 0\nNA 1 1 1\n");
    Files.writeString(folder.resolve("t.txt"), "1 0 0\n");
    Run run =
        Run.in(folder, "eval ~/s.txt --targets ~/t.txt --skip-missing --report ~/r.json")
            .succeeded();
    assertThat(run.err())
        .contains(
            "columns  coordinates pos_x, pos_y, pos_z; charges mass; targets column 1, column 2, column 3");
    JsonNode report = new ObjectMapper().readTree(folder.resolve("r.json").toFile());
    assertThat(report.at("/columns/coordinates/2").asText()).isEqualTo("pos_z");
    assertThat(report.at("/columns/charges").toString()).isEqualTo("[\"mass\"]");
    assertThat(report.at("/skipped").toString()).isEqualTo("{\"sources\":1,\"targets\":0}");
    assertThat(Run.in(folder, "inspect ~/t.txt").succeeded().out()).contains("each charge is 1");
  }

  @Test
  void aTargetWithAMissingCoordinateKeepsItsPlace() throws IOException {
    Files.writeString(folder.resolve("p.csv"), "id,x,q\na,0,2\nb,,5\nc,4,NA\nd,2,0\n");
    String line = "eval ~/p.csv --kernel coulomb --scheme direct --skip-missing ";
    assertThat(Run.in(folder, line + "--keep id -o -").succeeded().out().lines())
        .containsExactly("x,value,id", "0.0,0.0,a", "2.0,1.0,d");
    assertThat(Run.in(folder, line + "--targets ~/p.csv --keep id -o -").succeeded().out().lines())
        .containsExactly("x,value,id", "0.0,0.0,a", ",,b", "4.0,0.5,c", "2.0,1.0,d");
    Run.in(folder, line + "--targets ~/p.csv -o ~/u.npy").succeeded();
    byte[] array = Files.readAllBytes(folder.resolve("u.npy"));
    double[] values = new double[4];
    ByteBuffer.wrap(array, array.length - 32, 32)
        .order(ByteOrder.LITTLE_ENDIAN)
        .asDoubleBuffer()
        .get(values);
    assertThat(values).containsExactly(0, Double.NaN, 0.5, 1);
  }

  @Test
  void theChoicesComeFromAConfigFileToo() throws IOException {
    Files.write(folder.resolve("p.csv"), "x,1,3\nимя,Мир,Рим\n".getBytes("windows-1251"));
    Files.writeString(
        folder.resolve("run.toml"),
        "transposed = true\nencoding = \"cp1251\"\ncharges = \"none\"\nkeep = \"имя\"\nskip-missing = true\n");
    assertThat(
            Run.in(folder, "eval ~/p.csv --kernel coulomb --scheme direct --config ~/run.toml -o -")
                .succeeded()
                .out())
        .contains("1.0,0.5,Мир");
    assertThat(Run.in(folder, "eval ~/p.csv --encoding klingon").err())
        .contains("there is no encoding");
  }

  @Test
  void aGeneratedSetTakesUnitCharges() {
    Run run = Run.in(folder, "eval uniform:n=5 --charges none --kernel gaussian:length=1e9 -o -");
    assertThat(run.column("value")).containsExactly(new double[] {5, 5, 5, 5, 5}, within(1e-5));
  }
}
