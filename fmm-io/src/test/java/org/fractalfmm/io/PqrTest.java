package org.fractalfmm.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

final class PqrTest extends ReaderFixture {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "ATOM      1  N   GLY     1     -45.751 -100.406 1000.5  -0.25   1.821",
        "REMARK 1.0 2.0 3.0\nATOM      1  N   GLY A  12B    -45.751-100.4061000.500 -0.25 1.821 N\nEND",
        "HETATM10570  O   TP3 A1001     -45.751-100.406 1000.500 -0.2500 1.8210      O1-"
      })
  void readsEveryLayout(String text) throws IOException {
    assertThat(rows(save("m.pqr", text)))
        .isDeepEqualTo(new double[][] {{-45.751, -100.406, 1000.5, -0.25}});
  }

  @ParameterizedTest
  @CsvSource({
    "ATOM 1 N GLY 1 1.0 2.0 3.0 0.5,line 1: an atom must end",
    "ATOM 1 N GLY A 1 1.0 2.0 3.0 0.5,line 1: an atom must end",
    "ATOM 1 N GLY 1 1.0 2.0 3.0 0.5 1.5 9.0,line 1: an atom must end",
    "ATOM,line 1: an atom must end",
    "TER/ATOM 1 N GLY 1 1.0 nan 3.0 0.5 1.5,line 2: y is",
    "ATM 1 N GLY 1 1.0 2.0 3.0 0.5 1.5,no ATOM or HETATM",
    "MODEL 1/ATOM 1 N GLY 1 1.0 2.0 3.0 0.5 1.5/MODEL 2,line 3: a second model",
    "Not found,this is not PQR"
  })
  void refusesWhatWouldBeMisread(String lines, String message) throws IOException {
    assertRefused(save("m.pqr", lines.replace('/', '\n')), message);
  }
}
