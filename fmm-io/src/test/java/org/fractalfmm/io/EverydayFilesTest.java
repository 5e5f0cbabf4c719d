package org.fractalfmm.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as other programs save them. A tilde ends a line, and > is a tab. */
final class EverydayFilesTest extends ReaderFixture {
  private static final double[][] CHARGED = {{0.5, 0.25, -1, 2}, {1.5, 0.25, -1, -3}};
  private static final double[][] UNIT = {{0.5, 0.25, -1, 1}, {1.5, 0.25, -1, 1}};

  /** Saves lines in which @A and @B stand for the two points, with commas in a .csv file. */
  private Path lines(String name, String text) throws IOException {
    String separator = name.endsWith(".csv") ? "," : " ";
    return save(
        name,
        text.replace("@A", "0.5 0.25 -1.0".replace(" ", separator))
            .replace("@B", "1.5 0.25 -1.0".replace(" ", separator))
            .replace("~", "\n")
            .replace(">", "\t"));
  }

  private void assertNoted(String part) {
    assertThat(notices).anyMatch(notice -> notice.contains(part));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "p.csv|0,1,2,3~@A,2.0~@B,-3.0|taken for a header",
        "p.csv|,0,1,2,3~0,@A,2.0~1,@B,-3.0|taken for a header",
        "p.csv|,Unnamed: 0,0,1,2,3~0,0,@A,2~1,1,@B,-3|taken for a header",
        "p.txt|` 0 1 2 3~0 @A 2.0~1 @B -3.0`|row labels",
        "p.tsv|>0>1>2>3~0>0.5>0.25>-1>2~1>1.5>0.25>-1>-3|taken for a header",
        "p.txt|0;1;2;3~0,5;0,25;-1,0;2,0~1,5;0,25;-1,0;-3,0|taken for a header",
        "p.txt|\"x\" \"y\" \"z\" \"q\"~\"1\" @A 2~\"2\" @B -3|row labels",
        "p.txt|\"V1\" \"V2\" \"V3\" \"V4\"~\"7\" @A 2~\"3\" @B -3|by position",
        "p.csv|x,y,z,q~Mazda,@A,2~Fiat,@B,-3|row labels",
        "p.csv|\"\",\"X1\",\"X2\",\"X3\",\"X4\"~\"1\",@A,2~\"2\",@B,-3|by position",
        "p.csv|0,1,2,q~@A,2~@B,-3|coordinates are taken from 0, 1, 2",
        "p.csv|,0,1,2,q~0,@A,2~1,@B,-3|taken for a header",
        "p.csv|X,Y,Z,z,mass~@A,0.1,2~@B,0.2,-3|from X, Y, Z",
        "p.csv|z,x (m),y (m),z (m),mass~0.1,@A,2~0.2,@B,-3|from x (m), y (m), z (m)",
        "p.csv|pos_x,pos_y,pos_z,z,mass~@A,0.1,2~@B,0.2,-3|from pos_x",
        "p.txt|# Column 1: mass~# Column 2: x~# Column 3: y~# Column 4: z~2.0 @A~-3.0 @B|",
        "p.txt|#  1 MASS  Its mass~#  2 X  along x~#  3 Y  along y~#  4 Z  along z~2.0 @A~-3.0 @B|",
        "p.csv|Var1,Var2,Var3,Var4~@A,2~@B,-3|by position",
        "p.txt|# m [Msun] x [kpc] y [kpc] z [kpc]~2.0 @A~-3.0 @B|",
        "p.txt|m (solar masses) X (pc) Y (pc) Z (pc)~2.0 @A~-3.0 @B|",
        "p.txt|# columns: m, x, y, z~2.0 @A~-3.0 @B|",
        "p.txt|# 1:m 2:x 3:y 4:z~2.0 @A~-3.0 @B|",
        "p.txt|# mass pos_x pos_y pos_z~2.0 @A~-3.0 @B|from pos_x, pos_y, pos_z",
        "p.txt|#M X_kpc Y_kpc Z_kpc~2.0 @A~-3.0 @B|from X_kpc",
        "p.csv|\"q\",\"Points:0\",\"Points:1\",\"Points:2\"~2,@A~-3,@B|from Points:0",
        "p.txt|% x y z q~@A 2.0~% half way~@B -3.0|",
        "p.txt|% Model: a.mph~% x    y    z    T (K) @ t=0~@A 2.0~@B -3.0|charges are taken from T",
        "p.txt|! q x y z~2.0 @A~-3.0 @B|",
        "p.csv|//X,Y,Z,Intensity~@A,2.0~@B,-3.0|from Intensity",
        "p.csv|//X,Y,Z,Intensity~2~@A,2.0~@B,-3.0|from Intensity",
        "p.txt|# a b c d~@A 2.0~@B -3.0|line 1 looks like a header",
        "p.txt|# mass in solar units~@A 2.0~@B -3.0|by position",
        "p.dat|5.0E-01 2.5-001 -1.0Q+00 0.2+001~@B -3.0D0|",
        "p.csv|StarID,x,y,z,flux~7,@A,2~9,@B,-3|from flux",
        "p.csv|x,y,z,u,v,w,mass~@A,1,2,3,2~@B,4,5,6,-3|",
        "p.xyz|2~scan~@A 2.0~@B -3.0|",
        "p.xyz|2~~1 H @A 2.0~2 F @B -3.0|",
        "p.xyz|2~gdb 1>0.5~H>0.5>2.5*^-1>-1*^0>2.0~F @B -3.0~4100.5>1.2>3.4>5.6>7.8~F>F~InChI=1S>InChI=1S|3 line(s) after",
        "p.xyz|2~Properties=species:S:1:pos:R:3:mulliken:R:1~H @A 2~F @B -3|from mulliken"
      })
  void chargesAreFound(String name, String text, String notice) throws IOException {
    assertThat(rows(lines(name, text))).isDeepEqualTo(CHARGED);
    if (notice != null) {
      assertNoted(notice);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "p.csv|Unnamed: 0,x,y,z~0,@A~1,@B",
        "p.csv|Unnamed: 0.1,Unnamed: 0,x,y,z~0,0,@A~1,1,@B",
        "p.csv|\"\",\"X\",\"x\",\"y\",\"z\"~\"1\",1,@A~\"2\",2,@B",
        "p.csv|...1,x,y,z~1,@A~2,@B",
        "p.csv|id,x,y,z~101,@A~102,@B",
        "p.csv|x,y,z,Point ID,OBJECTID~@A,5,6~@B,7,8",
        "p.csv|0,1,2~@A~@B",
        "p.csv|0,1,2,name~@A,a~@B,b",
        "p.pts|2~@A~@B",
        "p.PTS|1~@A -1535 120 80 40~1~@B -1200 90 85 70",
        "p.txt|2~@A~@B",
        "p.xyz|@A 120 80 40~@B 90 85 70",
        "p.xyz|@A 0.0 0.6 0.8~@B 1.0 0.0 0.0",
        "p.obj|# C:\\meshes\\~g a\\~v @A~v 1.5 \\~ 0.25\\~-1.0",
        "p.xyz|2~water, properties = none~O @A~H @B",
        "p.xyz|2 title~1 H @A 5 2~2 F @B 6 1",
        "p.xyz|2 AMOEBA 2009~9.0 9.0 9.0 90.0 90.0 90.0~1 H @A 5~2 F @B 6 1 1"
      })
  void otherNumbersAreNoCharges(String name, String text) throws IOException {
    assertThat(rows(lines(name, text))).isDeepEqualTo(UNIT);
    assertNoted("each charge is 1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "p.csv|x,y,z,u,v,w~@A,1,2,-30~@B,4,5,70|--charges none",
        "p.csv|x,y,z,Speed~@A,1~@B,4|--charges none",
        "p.csv|x,y,z,mass~@A,2~7,7,7,~@B,-3|--skip-missing",
        "p.csv|x,y,z,mass~@A,NA|--skip-missing",
        "p.csv|0,1,2,3~5,5,5,1~7,7,7,1|--header=false",
        "p.csv|0,1,2,3~@A,2.0~0,1,2,3~@B,-3.0|line 3: the header stands here again",
        "p.csv|0,@A,2.0~1,@B,-3.0|--coords and --charges",
        "p.csv|7,@A~2,@B~4,@A~9,@B~0,@A|may be an index",
        "p.txt|# mass pos(3)~2.0 @A~-3.0 @B|--coords and --charges",
        "p.csv|x,0.5,1.5,2.5~y,1,1,1~z,0,0,0|--transposed",
        "p.txt|@A 120 80 40~@B 90 85 70|--charges none",
        "p.txt|# mass a b c~2.0 @A~-3.0 @B|--coords",
        "p.txt|# m in Msun, then x y z in kpc~2.0 @A~-3.0 @B|--coords and --charges",
        "p.txt|x y z~@A 2~@B -3|the row has 4 cell(s)",
        "p.csv|pos_x,pos_y,pos_z,x_kpc,y_kpc,z_kpc~@A,@B|--coords",
        "p.csv|x_m,y_m,z,q~@A,2|--coords",
        "p.pts|3~@A~@B|it is 3 and they are 2",
        "p.xyz|2~Properties=species:S:1:pos:R:3:masses:R:1:mulliken:R:1~H @A 2.014 2~Cl @B 35.45 -3|any of masses, mulliken",
        "p.xyz|1 title~1 H @A 5 2~2 F @B 6 1|more atoms than the 1"
      })
  void whatHasTwoReadingsIsRefused(String name, String text, String message) throws IOException {
    assertRefused(lines(name, text), message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.0,1.0,2.0,3.0", "1,2,3,4"})
  void aPointThatLooksLikeAHeaderGetsANote(String first) throws IOException {
    assertThat(rows(lines("p.csv", first + "~@A,2.0"))).hasDimensions(2, 4);
    assertNoted("is taken for a point");
  }

  @Test
  void theUserSettlesTheHeader() throws IOException {
    Path whole = lines("p.csv", "0,1,2,3~5,6,7,8");
    request = request.withHeader(true);
    assertThat(rows(whole)).isDeepEqualTo(new double[][] {{5, 6, 7, 8}});
    request = request.withHeader(false);
    assertThat(rows(whole)[0]).containsExactly(0, 1, 2, 3);
  }

  @ParameterizedTest
  @CsvSource({"0 1 2,3", "1 2 3,4"})
  void underANumberedHeaderNumbersAreNamesOrPositions(String coordinates, String charge)
      throws IOException {
    request =
        request
            .withCoordinateColumns(List.of(coordinates.split(" ")))
            .withChargeColumns(List.of(charge));
    assertThat(rows(lines("p.csv", "0,1,2,3~@A,2.0~@B,-3.0"))).isDeepEqualTo(CHARGED);
  }

  @Test
  void aCounterIsNoChargeUnderAnyName() throws IOException {
    String rows = IntStream.range(0, 30).mapToObj(i -> i + ",@A~").collect(Collectors.joining());
    assertThat(rows(lines("p.csv", "star,x,y,z~" + rows))[7][3]).isEqualTo(1);
  }

  @Test
  void noneAsksForUnitChargesUnlessAColumnIsCalledSo() throws IOException {
    request = request.withChargeColumns(List.of("none"));
    assertThat(rows(lines("p.csv", "x,y,z,u,v,w~@A,1,2,-30~@B,4,5,70"))).isDeepEqualTo(UNIT);
    assertThat(rows(lines("p.csv", "x,y,z,none~@A,2~@B,-3"))).isDeepEqualTo(CHARGED);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x,y,z,q~@A,2~7,7,7,~@B,-3",
        "x,y,z,q~@A,2~,,,~@B,-3",
        "x,y,z,q~@A,2~7,NA,7,1~@B,-3",
        "@A,2~7,7,7,nan~@B,-3"
      })
  void aRowWithAMissingValueIsLeftOut(String text) throws IOException {
    request = request.withMissingSkipped(true);
    Path file = lines("p.csv", text);
    assertThat(rows(file)).isDeepEqualTo(CHARGED);
    assertNoted("left out 1 row(s)");
    assertThat(PointFiles.read(file, request).skipped().rows().stream()).containsExactly(1);
  }

  @Test
  void theFirstRowMayLackValuesTooButNoneMayBeInfinite() throws IOException {
    request = request.withMissingSkipped(true);
    assertThat(rows(lines("p.csv", "NA,NA,NA,NA~7,7,7,~@A,2~@B,-3"))).isDeepEqualTo(CHARGED);
    assertNoted("left out 2 row(s)");
    assertRefused(lines("p.csv", "@A,inf"), "not a finite number");
  }

  @Test
  void aTableMayHaveAColumnForEachPoint() throws IOException {
    String row =
        IntStream.range(0, 50).mapToObj(i -> i + ".5").collect(Collectors.joining(" ", "", "\n"));
    Path wide = save("p.txt", row.repeat(3));
    assertRefused(wide, "--transposed");
    request = request.withTransposed(true);
    assertThat(rows(wide)[49]).containsExactly(49.5, 49.5, 49.5, 1);
    assertThat(rows(lines("p.csv", "q,2,-3~x,0.5,1.5~y,0.25,0.25~z,-1,-1"))).isDeepEqualTo(CHARGED);
  }

  @Test
  void gzipThatIsCutAnywhereInALaterMemberIsRefused() throws IOException {
    byte[] first = Samples.gzip(Samples.bytes("0.5,0.25,-1,2\n"));
    byte[] second = Samples.gzip(Samples.bytes("1.5,0.25,-1,-3\n"));
    byte[] both = ByteBuffer.allocate(first.length + second.length).put(first).put(second).array();
    for (int length = first.length + 1; length < both.length; length++) {
      assertRefused(save("p.csv.gz", Arrays.copyOf(both, length)), "cut short");
    }
    assertThat(rows(save("p.csv.gz", Arrays.copyOf(both, both.length + 512))))
        .isDeepEqualTo(CHARGED);
    both[first.length]++;
    assertRefused(save("p.csv.gz", both), "damaged");
  }
}
