package org.fractalfmm.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import org.fractalfmm.api.columns.Derivatives;
import org.fractalfmm.api.kernel.Shape;
import org.fractalfmm.api.source.PointSet;
import org.fractalfmm.io.write.ResultFiles;
import org.fractalfmm.io.write.ResultTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class KeptColumnsTest extends ReaderFixture {
  /** The kept part of each line of a result, whose first columns are x, y, z and value. */
  private List<String> kept(Path file, String... names) throws IOException {
    PointSet set = PointFiles.read(file, request.withKeptColumns(List.of(names)));
    ResultTable table =
        new ResultTable(set.points(), set.charges(), Shape.SCALAR, Derivatives.NONE);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ResultFiles.writeCsv(table.withKept(set.kept()), out);
    return out.toString(UTF_8).lines().map(line -> line.split(",", 5)[4]).toList();
  }

  @Test
  void comeFromEachFormat() throws IOException {
    assertThat(kept(save("p.csv", Samples.TABLE), "ID")).containsExactly("id", "007", "\"a, b\"");
    assertThat(kept(save("p.xyz", Samples.XYZ), "element")).containsExactly("element", "O", "H");
    for (byte[] ply : List.of(Samples.bytes(Samples.PLY), Samples.ply(ByteOrder.BIG_ENDIAN))) {
      assertThat(kept(save("p.ply", ply), "red", "weight")).startsWith("red,WEIGHT", "200,0.25");
    }
    assertThat(kept(save("p.csv", ""), "id")).containsExactly("id");
  }

  @ParameterizedTest
  @CsvSource({
    "ATOM      1  N   GLY A  12B,1/N/GLY/A/12B",
    "ATOM      1  N   GLY    -1,1/N/GLY//-1",
    "HETATM10570  O   TP3 A1001,10570/O/TP3/A/1001",
    "ATOM      7 HD21AASN B   3,7/HD21/AASN/B/3",
    "ATOM      7  OH2 TIP3W1001,7/OH2/TIP3/W/1001"
  })
  void anAtomHasItsLabels(String start, String labels) throws IOException {
    Path file = save("m.pqr", start + " 1.0 2.0 3.0 0.5 1.5");
    assertThat(kept(file, "serial", "atom", "residue", "chain", "residue_number"))
        .endsWith(labels.replace('/', ','));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "-1.50|-1.50",
        "+7|+7",
        "9007199254740993|9007199254740993",
        "=1+2|'=1+2",
        "-A1|'-A1",
        "+A1|'+A1",
        "@SUM(A1)|'@SUM(A1)",
        "\"=A(\"\"b\"\",1)\"|\"'=A(\"\"b\"\",1)\"",
        "Zürich|Zürich"
      })
  void numbersStayAndFormulasAreText(String cell, String written) throws IOException {
    Path file = save("p.csv", "x,y,z,q,=id\n1,2,3,4," + cell);
    assertThat(kept(file, "=id")).containsExactly("'=id", written);
  }

  @Test
  void aNameThatIsTakenGetsAPrefix() throws IOException {
    Path file = save("p.csv", "x,y,z,q,Value\n1,2,3,4,5");
    assertThat(kept(file, "Value", "x", "x"))
        .containsExactly("input_Value,input_x,input_input_x", "5,1,1");
  }

  @Test
  void cellsStayWithTheirRowsUpToALateLegacyAccent() throws IOException {
    StringBuilder text = new StringBuilder("x,y,z,q,name\n");
    for (int row = 0; row < 3000; row++) {
      text.append("1,2,3,4,n").append(row).append('\n');
    }
    Path file = save("p.csv", Samples.bytes(text + "1,2,3,4,café"));
    assertThat(kept(file, "name"))
        .containsSequence("n255", "n256", "n257")
        .endsWith("n2999", "café");
    assertThat(notices).singleElement().asString().contains("Windows-1252", "--encoding");
  }

  @ParameterizedTest
  @CsvSource({"windows-1251,Москва", "Shift_JIS,東京都庁ポイント"})
  void textInAnotherCodePageNeedsItsName(String charset, String name) throws IOException {
    Path file = save("p.csv", ("x,y,z,q,name\n1,2,3,4," + name).getBytes(charset));
    assertThat(rows(file)).hasDimensions(1, 4);
    request = request.withKeptColumns(List.of("name"));
    assertRefused(file, "--encoding");
    request = request.withEncoding(UTF_8);
    assertRefused(file, "correct --encoding");
    request = request.withEncoding(Charset.forName(charset));
    assertThat(kept(file, "name")).containsExactly("name", name);
  }

  @Test
  void anUnknownNameIsRefused() throws IOException {
    request = request.withKeptColumns(List.of("name"));
    assertRefused(save("p.csv", Samples.TABLE), "with --keep");
    assertRefused(save("p.npy", Samples.npy("(2, 4)")), "--keep");
  }
}
