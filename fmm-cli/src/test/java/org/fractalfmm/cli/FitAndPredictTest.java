package org.fractalfmm.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class FitAndPredictTest {
  /** z = 1 + 2 x + 3 y, which any kernel of degree 1 reproduces. */
  private static final String PLANE = "x,y,z\n0,0,1\n1,0,3\n0,2,7\n1,2,9\n0.5,0.5,3.5\n";

  @TempDir Path folder;

  private Run run(String line) {
    return Run.in(folder, line);
  }

  private void write(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), text);
  }

  private JsonNode report() throws IOException {
    return new ObjectMapper().readTree(folder.resolve("r.json").toFile());
  }

  @Test
  void aTerrainGoesFromItsTableToValuesSlopesAndVariances() throws IOException {
    write("d.csv", PLANE);
    write("t.csv", "id,x,y,z\na,0,0,0\nb,,1,0\nc,0.25,1,0\n");
    Run fit =
        run("fit ~/d.csv --values z --kernel thin-plate -o ~/m.fmm --report ~/r.json --plot ~/d.png")
            .succeeded();
    assertThat(fit.err()).contains("coordinates x, y; values z", "degree 1", "dense", "residual");
    assertThat(report().at("/residual").asDouble(1)).isLessThan(1e-12);
    assertThat(report().has("iterations")).isTrue();
    assertThat(folder.resolve("d.png")).isNotEmptyFile();

    Run all =
        run("predict ~/m.fmm ~/t.csv --gradient --variance --skip-missing --keep id -o - --report ~/r.json")
            .succeeded();
    List<String> lines = all.out().lines().toList();
    assertThat(lines.get(0)).isEqualTo("x,y,value,value_dx,value_dy,variance,id");
    assertThat(lines.get(2)).isEqualTo(",,,,,,b");
    double[] last =
        Stream.of(lines.get(3).split(",")).limit(6).mapToDouble(Double::parseDouble).toArray();
    assertThat(Arrays.copyOf(last, 5))
        .containsExactly(new double[] {0.25, 1, 4.5, 2, 3}, within(1e-9));
    assertThat(last[5]).isPositive();
    assertThat(all.err()).contains("variance exact");
    assertThat(report().at("/variance").asText()).isEqualTo("exact");

    assertThat(run("predict ~/m.fmm ~/t.csv --hessian --skip-missing -o -").succeeded().out())
        .startsWith("x,y,value,value_dx,value_dy,value_dxx,value_dyy,value_dxy");

    run("predict ~/m.fmm ~/t.csv --variance --skip-missing -o ~/p.npy").succeeded();
    byte[] npy = Files.readAllBytes(folder.resolve("p.npy"));
    assertThat(new String(npy, ISO_8859_1)).contains("(3, 2)");
    assertThat(ByteBuffer.wrap(npy).order(ByteOrder.LITTLE_ENDIAN).getDouble(npy.length - 8))
        .isEqualTo(last[5]);
  }

  @Test
  void aGridIsAnImageWhoseFirstAxisVariesFastest() throws IOException {
    write("d.csv", PLANE);
    run("fit ~/d.csv --values z --kernel cubic -o ~/m.fmm").succeeded();
    run("predict ~/m.fmm --grid 3,2 --variance -o ~/g.vti --plot ~/g.png").succeeded();
    byte[] bytes = Files.readAllBytes(folder.resolve("g.vti"));
    String text = new String(bytes, ISO_8859_1);
    assertThat(text)
        .contains(
            "type=\"ImageData\"",
            "WholeExtent=\"0 2 0 1 0 0\" Origin=\"0.0 0.0 0.0\" Spacing=\"0.5 2.0 1.0\"",
            "Scalars=\"value\"",
            "Name=\"variance\"");
    ByteBuffer data =
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).position(text.indexOf("\n_") + 2);
    assertThat(data.getLong()).isEqualTo(48);
    double[] values = new double[6];
    data.asDoubleBuffer().get(values);
    assertThat(values).containsExactly(new double[] {1, 2, 3, 7, 8, 9}, within(1e-9));
    assertThat(run("predict ~/m.fmm --grid 3,2 -o -").column("value")).containsExactly(values);
  }

  @Test
  void targetsAreReadByTheColumnsThatWereFitted() throws IOException {
    write("d.csv", PLANE);
    run("fit ~/d.csv --coords z,x --values y --degree 1 -o ~/m.fmm").succeeded();
    assertThat(run("predict ~/m.fmm ~/d.csv -o -").column("value"))
        .containsExactly(new double[] {0, 0, 2, 2, 0.5}, within(1e-9));
  }

  @Test
  void longitudeAndLatitudeAreFoundByNameInEitherOrder() throws IOException {
    write("d.csv", "Lat,Lon,q\n0,90,1\n90,0,2\n");
    double chord = 6371 * Math.sqrt(2);
    assertThat(run("eval ~/d.csv --geographic --kernel linear -o -").column("value"))
        .containsExactly(new double[] {2 * chord, chord}, within(1e-8));
    run("inspect ~/d.csv --geographic --plot ~/i.png").succeeded();
    run("fit ~/d.csv --geographic -o ~/m.fmm").succeeded();
    write("t.csv", "latitude,longitude\n90,33\n");
    assertThat(run("predict ~/m.fmm ~/t.csv -o -").column("value"))
        .containsExactly(new double[] {2}, within(1e-9));
  }

  @Test
  void aTransformComesFromFlagsOrAConfig() throws IOException {
    write("d.csv", "x,y,q\n0,0,1\n3,1,0\n");
    write("c.toml", "transform = [[-1, 0], [0, 4]]\n");
    for (String option :
        List.of("--transform -1,0,0,4", "--anisotropy 90,0.25", "--config ~/c.toml")) {
      Run sum = run("eval ~/d.csv --kernel linear --gradient -o - " + option);
      assertThat(sum.column("value")).containsExactly(new double[] {0, 5}, within(1e-12));
      assertThat(sum.column("value_dy")).containsExactly(new double[] {0, 3.2}, within(1e-12));
    }
  }

  @Test
  void oneConfigServesBothCommandsAndNuggetsComeFromAColumn() throws IOException {
    write("d.csv", "x,v,err\n0,1,1\n0,4,3\n");
    write(
        "c.toml",
        "values = \"v\"\nnugget = 1\nnugget-column = \"err\"\nvariance = true\ntol = 1e-8\ngrid = 5\n");
    assertThat(run("fit ~/d.csv --config ~/c.toml -o ~/m.fmm").succeeded().err())
        .contains("merging 1 repeat");
    Run at = run("predict ~/m.fmm ~/d.csv --config ~/c.toml -o -");
    assertThat(at.column("value")[0]).isCloseTo(2, within(1e-12));
    assertThat(at.column("variance")[0]).isCloseTo(1 + 4.0 / 3, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x,y,z;0,0,1 | fit ~/d.csv -o ~/new.fmm | no column of values",
        "x,a,b;0,0,1 | fit ~/d.csv -o ~/new.fmm | any of a, b could be the values; choose with --values",
        "x,a;0,0 | fit ~/d.csv --values c -o ~/new.fmm | with --values",
        "x,y;0,0 | fit ~/d.csv --coords x,y --values y -o ~/new.fmm | both a coordinate and a value",
        "x,a;0,1;1,NaN | fit ~/d.csv -o ~/new.fmm | line 3",
        "x,a;0,NA;1,2;3,4;1,5 | fit ~/d.csv --skip-missing -o ~/new.fmm | rows 2 and 4",
        "x,a;0,0 | fit ~/d.csv | -o MODEL.fmm",
        "x,a;0,0 | fit ~/d.csv -o ~/u.csv | -o MODEL.fmm",
        "x,a;0,0 | fit ~/d.csv --nugget-column a -o ~/new.fmm | --values",
        "x,a;0,0 | fit uniform:n=5 --values a -o ~/new.fmm | uniform",
        "x,a;0,0 | fit ~/d.csv --geographic --transform 2 -o ~/new.fmm | only one of",
        "lat,lon;0,0 | eval ~/d.csv --geographic --coords lat,lon | longitude comes first",
        "lat,lon;0,0 | eval ~/d.csv | --geographic",
        "a,b;0,0 | predict ~/m.fmm ~/d.csv | The model has 3 coordinate(s)",
        "x,a;0,0 | eval ~/d.csv --anisotropy 1,2,3 | not 3",
        "x,a;0,0 | eval ~/d.csv -o ~/u.vti | only fmm predict --grid",
        "x,a;0,0 | predict ~/d.csv ~/d.csv | not a model",
        "x,a;0,0 | predict ~/new.fmm ~/d.csv | does not exist",
        "x,a;0,0 | predict ~/m.fmm | targets or --grid",
        "x,a;0,0 | predict ~/m.fmm --grid 1 | at least 2",
        "x,a;0,0 | predict ~/m.fmm --grid 100000 | choose fewer",
        "x,a;0,0 | predict ~/m.fmm --grid 2 --keep a -o - | a grid has no such columns",
        "x,a;0,0 | predict ~/m.fmm --grid 2 --report ~/m.fmm | would overwrite"
      })
  void badInputIsExplainedAndWritesNothing(String table, String line, String words)
      throws IOException {
    write("d.csv", table.replace(';', '\n') + "\n");
    if (line.contains("~/m.fmm")) {
      run("fit uniform:n=5 -o ~/m.fmm").succeeded();
    }
    Run refused = run(line);
    assertThat(refused.err()).contains(words);
    assertThat(refused.status()).isEqualTo(2);
    assertThat(folder.resolve("new.fmm")).doesNotExist();
  }

  @Test
  void aRangeThatWasLeftOutIsNoted() {
    assertThat(run("fit uniform:n=5 --kernel spherical -o ~/m.fmm --quiet").succeeded().err())
        .contains("spherical:range=1");
    assertThat(
            run("fit uniform:n=5 --kernel spherical:range=2 -o ~/m.fmm --quiet").succeeded().err())
        .isEmpty();
  }

  @Test
  void aFitThatCannotConvergeExitsThreeAndKeepsTheOldModel() throws IOException {
    write("m.fmm", "old");
    Run wide = run("fit uniform:n=300 --kernel gaussian:length=3 -o ~/m.fmm");
    assertThat(wide.status()).isEqualTo(3);
    assertThat(wide.err()).contains("nugget");
    assertThat(folder.resolve("m.fmm")).hasContent("old");
  }
}
