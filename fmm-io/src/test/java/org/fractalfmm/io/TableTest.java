package org.fractalfmm.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.fractalfmm.api.source.PointSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

final class TableTest extends ReaderFixture {
  private static final double[][] CLEAN = {{1.5, -2, 3, 0.001}, {4, 5, 6, 7}};

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x,y,z,q\n1.5,-2,3,0.001\n4,5,6,7",
        "1.5,-2,3,0.001\r\n\r\n4,5,6,7\r\n,,,\r\n",
        "X;Y;Z;Mass\r1,5;-2;3;0,001\r4;5;6;7\r",
        "sep=;\nx;y;z;q;\n1.5;-2;3;1.0D-3;\n4;5;6;7;\n",
        "x (m)\ty (m)\tz [m]\tq\tlong name\n1.5\t-2\t3\t1e-3\t\n4\t5\t6\t7\ta b\n",
        "# made in 2020\n# x y z w\n  1.5 \t-2   3 .001\n# half\n  4  5 6 +7\n",
        "# four words of comment\n1,5 -2 3 0,001\n4 5 6 7\n",
        "Survey \"B, 2024\n\nq, \"z\", y, x\n0.001, 3, -2, 1.5\n7, 6, 5, 4\n",
        "x,y,z,q,note\n\"1,5\",-2,3,\"0,001\",\"a, \"\"b\"\"\nc\"\n4,5,6,7,\n",
        "name\tx\ty\tz\tq\nRoom 5\t1.5\t-2\t3\t0.001\nRoom 6 b\t4\t5\t6\t7\n",
        "1.5\t-2\t3\t0.001\tRoom 5\n4\t5\t6\t7\tRoom 6\n",
        "x,y,z,q,note\n1.5,-2,3,0.001,runs 1 2 3 4 5 6 7 8 9\n4,5,6,7,\n",
        "name\tx\ty\tz\tq\n\"a\nb c d\"\t1.5\t-2\t3\t0.001\nNew York\t4\t5\t6\t7\n",
        "x y z q\n1.5\t-2\t3\t0.001\n4\t5\t6\t7\n",
        "id,x,y,z,q\n#1,1.5,-2,3,0.001\n#2,4,5,6,7\n",
        ",x,y,z,height\n0,1.5,-2,3,0.001\n1,4,5,6,7\n"
      })
  void readsEveryDialect(String text) throws IOException {
    assertThat(rows(save("p.csv", text))).isDeepEqualTo(CLEAN);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "UTF-16BE,false",
    "UTF-32LE,true",
    "windows-1252,false"
  })
  void readsEveryEncoding(String charset, boolean marked) throws IOException {
    String text = (marked ? "\uFEFF" : "") + "x,y,z,dichté\n1.5,-2,3,0.001\n4,5,6,7\n";
    request = request.withChargeColumns(List.of("dichté"));
    Path file = Files.writeString(folder.resolve("P.TXT"), text, Charset.forName(charset));
    assertThat(rows(file)).isDeepEqualTo(CLEAN);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "x,y/1,2//3,n|line 4: y is \"n\", not a number",
        "x,y/1,NaN|line 2: y is \"NaN\", not a finite number",
        "x,y/1,-inf|not a finite number",
        "x,y/1,1e999|not a finite number",
        "x,y/1,2f|not a number",
        "x,y/1,|y is empty",
        "x,y,q/1,2,none/1,2,3|line 2: q is",
        "1,oops,3,4/1,2,3,4|line 1: column 2",
        "`#REF!,2,3,4/1,2,3,4`|line 1: column 1",
        "1/1,2,3/4,5,6|line 1: the row has 1",
        "x,y,q/1,2,3/1,2|line 3: the row has 2",
        "x,y/1,2/1,2,3|line 3: the row has 3",
        "x,y,note/1,2,\"open/3,4,b/|line 2: a quote is not closed",
        "x,y,note/1,2,\"a\"b|line 2: a quote is misplaced",
        "x,y/\"1,234\",2|group thousands",
        "x;y/1.234;2,5|a point in line 2",
        "name,x,y/a,1,2/Total,1,2|line 3: this row looks like a total",
        "a,b,c/1,2,3|--coords",
        "x,z/1,2|no column is named \"y\"",
        "x,x,y/1,2,3|several columns",
        "x,y,q,m/1,2,3,4|any of q, m could be the charges; choose with --charges",
        "x,y,a,b/1,2,3,4|The columns are x, y, a, b",
        "1,2/3,4|--dim"
      })
  void refusesWhatIsDamagedOrAmbiguous(String lines, String message) throws IOException {
    assertRefused(save("p.csv", lines.replace('/', '\n')), message);
  }

  @Test
  void countsLinesPastTheSample() throws IOException {
    String text = "title\nx,y\n" + "1.25,2.5\n".repeat(150_000);
    assertThat(rows(save("p.csv", text)).length).isEqualTo(150_000);
    assertRefused(save("p.csv", text + "3,n/a\n"), "line 150003: y is \"n/a\", not a number");
  }

  @Test
  void reportsWhatItSkips() throws IOException {
    assertThat(rows(save("p.csv", "title\nx,y,z,q\n1,2,3,4\n# 5,6,7,8\n")).length).isEqualTo(1);
    assertThat(notices)
        .hasSize(2)
        .anyMatch(n -> n.contains("title"))
        .anyMatch(n -> n.contains("#"));
  }

  @ParameterizedTest
  @CsvSource({"'',3", "'x,y,q',2", "'x;y;z',3", "'x, y, z',3", "'# x y',2"})
  void noRowsIsAnEmptySet(String text, int dimension) throws IOException {
    PointSet set = PointFiles.read(save("p.csv", text));
    assertThat(set.points().size()).isZero();
    assertThat(set.points().dimension()).isEqualTo(dimension);
    assertThat(set.charges()).containsExactly(new double[0]);
  }

  @Test
  void refusesWhatIsNoTable() throws IOException {
    assertRefused(folder.resolve("gone.csv"), "no such file");
    assertRefused(Files.createDirectory(folder.resolve("d.csv")), "is a folder");
    assertRefused(save("p.xls", ""), "unknown format");
    assertRefused(save("p.csv", "PK\3\4\0\0"), "is not text");
  }
}
