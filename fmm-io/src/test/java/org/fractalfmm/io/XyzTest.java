package org.fractalfmm.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.fractalfmm.api.kernel.Shape;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class XyzTest extends ReaderFixture {
  @ParameterizedTest
  @CsvSource({
    "1/Lattice=\"1 0 0 0 1 0 0 0 1\"/H 1 2 3 4,periodic",
    "1/pbc=\"F F T\"/H 1 2 3 4,periodic",
    "1//H 1 2 3 4/VEC1 9 0 0,periodic",
    "1/Lattice=\"1 0 0 0 1 0 0 0 1\" pbc=\"F F F\"/H 1 2 3 4,",
    "1//H 1 2 3 4/1//H 5 6 7 8,more frames start in line 4",
    "/ 1 atoms/7/1 1 2 3 4//,"
  })
  void saysWhatTheSumLeavesOut(String lines, String notice) throws IOException {
    assertThat(rows(save("m.xyz", lines.replace('/', '\n'))))
        .isDeepEqualTo(new double[][] {{1, 2, 3, 4}});
    assertThat(notices).hasSize(notice == null ? 0 : 1).allMatch(text -> text.contains(notice));
  }

  @Test
  void forcesAreChargesOnlyOnRequest() throws IOException {
    assertThat(rows(save("m.xyz", "1\n\nH 1 2 3 7 8 9"))[0]).containsExactly(1, 2, 3, 1);
    request =
        request
            .withChargesFor(new Shape(1, 3, false))
            .withChargeColumns(List.of("forces_x", "forces_y", "forces_z"));
    assertThat(rows(save("m.extxyz", Samples.EXTENDED_XYZ))[1]).containsExactly(4, 5, 6, 0, 1, 0);
  }

  @ParameterizedTest
  @CsvSource({
    "2//H 1 2 3,after 1 of 2 atoms",
    "1/H 1 2 3,a comment line follows",
    "2//H 1 2 3/1//H 1 2 3,line 4: the frame ends after 1",
    "1//H 1 2 3/H 4 5 6,line 4: there are more atoms",
    "2//H 1 2 3 4/H 4 5 6,line 4: the atom has 4",
    "1//H 1 two 3,line 3: y is",
    "900000000//H 1 2 3,more than the file can hold",
    "1/Properties=pos:R/1 2 3,line 2: Properties must",
    "1/Properties=pos:R:3:a:R:999999999/1 2 3,at most 65536 columns",
    "1/Properties=pos:R:3:mass:R:1:charges:R:1/1 2 3 4 5,choose with --charges"
  })
  void refusesWhatWouldBeMisread(String lines, String message) throws IOException {
    assertRefused(save("m.xyz", lines.replace('/', '\n')), message);
  }
}
