package org.fractalfmm.spark.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.util.concurrent.Uninterruptibles;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.fractalfmm.cli.commands.EvalCommand;
import org.fractalfmm.spark.Sums;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine.Model.CommandSpec;

class JobTest {
  @TempDir Path folder;
  private final StringWriter messages = new StringWriter();

  private int eval(Object... arguments) {
    return Job.run(
        Sums::spark,
        new PrintWriter(messages, true),
        Stream.concat(Stream.of("eval"), Stream.of(arguments).map(String::valueOf))
            .toArray(String[]::new));
  }

  private static List<String> flags(Object command) {
    return CommandSpec.forAnnotatedObject(command).options().stream()
        .flatMap(option -> Stream.of(option.names()))
        .toList();
  }

  @Test
  void takesEveryOptionOfEval() {
    PrintWriter err = new PrintWriter(messages);
    List<String> ofEval = flags(new EvalCommand(OutputStream.nullOutputStream(), err));
    assertThat(ofEval).contains("--tol", "--report", "--repeat");
    assertThat(flags(new EvalJob(Sums::spark, err))).containsAll(ofEval);
  }

  @Test
  void sharedOptionsComeFromAConfigFileAndAreChecked() throws IOException {
    Path input = Files.writeString(folder.resolve("in.csv"), "x,y,z,q\n0,0,0,1\n1,0,0,1\n");
    Path config =
        Files.writeString(
            folder.resolve("run.toml"),
            "repeat = 2\nquiet = true\nreport = \"r.json\"\nkeep = \"q\"\nthreshold = 5\n");
    assertThat(eval(input, "--config", config)).as(messages::toString).isZero();
    assertThat(messages.toString()).isEmpty();
    JsonNode report = new ObjectMapper().readTree(folder.resolve("r.json").toFile());
    assertThat(report.at("/spark/seconds")).hasSize(2);
    assertThat(report.at("/strategy").asText()).isEqualTo("single-threshold");

    assertThat(
            List.of(
                eval(input, "--repeat", 0),
                eval(input, "--plot", "u.png"),
                eval(input, "--geographic"),
                eval(input, "--periodic", "xyz", "--cell", 3),
                eval(input, "--report", input),
                eval(input, "--order", 99)))
        .containsOnly(2);
    assertThat(messages.toString())
        .contains(
            "--repeat is at least 1",
            "--plot is not offered",
            "--periodic is not offered",
            "--geographic are not offered",
            "would overwrite the input",
            "the order is 99, but the scheme chebyshev goes up to");
  }

  @Test
  void parquetToCsvWithAConfigFileAndAReport() throws IOException {
    double[][] points = Sums.points(3000, 1, 0.5, 1);
    Path input = folder.resolve("in.parquet");
    Sums.table(points, "X", "Y", "Z", "mass").write().parquet(input.toString());
    Path config =
        Files.writeString(
            folder.resolve("run.toml"),
            "tol = 1e-4\npartitions = 3\noutput = \"u.csv\"\nreport = \"r.json\"\n");
    assertThat(eval(input, "--config", config)).as(messages::toString).isZero();
    Dataset<Row> rows =
        Sums.spark().read().option("header", true).csv(folder.resolve("u.csv").toString());
    assertThat(rows.columns()).containsExactly("id", "name", "X", "Y", "Z", "mass", "value");
    assertThat(Sums.error(Sums.results(rows, 3000, 1), points, points, Sums.LAPLACE, 0, 1))
        .isLessThan(1e-4);
    JsonNode report = new ObjectMapper().readTree(folder.resolve("r.json").toFile());
    assertThat(report.at("/sources").asInt()).isEqualTo(3000);
    assertThat(report.at("/partitions/seconds")).hasSize(3);
    assertThat(report.at("/spark/exchanged").asLong()).isPositive();
  }

  @Test
  void csvToParquetAtTargetsAndAFailedRunLeavesThatWhole() throws IOException {
    Path sources = Files.writeString(folder.resolve("s.csv"), "0,0,0\n0,0,8\n");
    Path targets =
        Files.writeString(
            folder.resolve("t.csv"), "code,label,x (m),y (m),z (m)\n007,\"a, \"\"b\"\"\",0,3,4\n");
    Path output = folder.resolve("u.parquet");
    assertThat(eval(sources, "-o", output)).as(messages::toString).isZero();
    assertThat(eval(output, "-o", output.resolve("inner.csv"))).isEqualTo(2);
    assertThat(messages.toString()).contains("would overwrite the input");
    assertThat(eval(sources, "--targets", targets, "--kernel", "coulomb", "-o", output))
        .as(messages::toString)
        .isZero();

    Files.writeString(sources, "x,y,z,q\n0,0,0,1\n1,oops,3,4\n");
    assertThat(eval(sources, "-o", output)).isEqualTo(2);
    assertThat(messages.toString())
        .contains(
            "each charge is 1", "y is not a finite number in the row [x=1, y=oops, z=3, q=4]");
    Files.writeString(sources, "x,y,z,q\n0,0,0,1\n1,2,3,4,55\n");
    assertThat(eval(sources, "-o", output)).as(messages::toString).isEqualTo(2);
    assertThat(messages.toString()).contains("1,2,3,4,55");

    Row row = Sums.spark().read().parquet(output.toString()).first();
    assertThat(IntStream.range(0, 5).mapToObj(row::get))
        .containsExactly("007", "a, \"b\"", 0.0, 3.0, 4.0);
    assertThat(row.getDouble(5)).isCloseTo(0.4, within(4e-7));
  }

  /** The lines of a CSV result: its header, and then its rows in sorted order. */
  private List<String> lines(Path result) throws IOException {
    Set<String> headers = new TreeSet<>();
    List<String> rows = new ArrayList<>();
    for (File part : result.toFile().listFiles((parent, name) -> name.startsWith("part-"))) {
      List<String> lines = Files.readAllLines(part.toPath());
      headers.add(lines.get(0));
      rows.addAll(lines.subList(1, lines.size()));
    }
    return Stream.concat(headers.stream(), rows.stream().sorted()).toList();
  }

  private List<String> coulomb(String table, Object... more) throws IOException {
    Path input = Files.writeString(folder.resolve("in.csv"), table.replace('/', '\n'));
    Path output = folder.resolve("u.csv");
    Stream<Object> usual =
        Stream.of(
            input, "--kernel", "coulomb", "--scheme", "direct", "--partitions", 1, "-o", output);
    assertThat(eval(Stream.concat(usual, Stream.of(more)).toArray()))
        .as(messages::toString)
        .isZero();
    return lines(output);
  }

  @Test
  void readsWhatPandasAndRWrite() throws IOException {
    assertThat(coulomb(",x,y,z,q/0,0.5,0,0,2/1,1.5,0,0,-3"))
        .containsExactly("_c0,x,y,z,q,value", "0,0.5,0,0,2,-3.0", "1,1.5,0,0,-3,2.0");
    assertThat(coulomb("\"\",\"X\",\"x\",\"y\",\"z\"/\"1\",7,0.5,0,0/\"2\",8,1.5,0,0"))
        .endsWith("2,8,1.5,0,0,1.0");
    assertThat(coulomb("0,1,2,3/0.5,0,0,2/1.5,0,0,-3"))
        .containsExactly("0,1,2,3,value", "0.5,0,0,2,-3.0", "1.5,0,0,-3,2.0");
    assertThat(messages.toString())
        .contains("columns  coordinates x, y, z; charges q", "is taken for a header");
  }

  @Test
  void partsWithAnotherHeaderAreRefused() throws IOException {
    Path input = Files.createDirectory(folder.resolve("in.csv"));
    Files.writeString(input.resolve("a.csv"), "x,y,z,q\n0,0,0,1\n");
    Files.writeString(input.resolve("b.csv"), "q,x,y,z\n1,2,0,0\n");
    assertThat(eval(input)).isEqualTo(2);
    assertThat(messages.toString()).contains("is not a finite number in the row");
  }

  @Test
  void missingValuesAreSkippedAndFormulasAreText() throws IOException {
    Path targets =
        Files.write(
            folder.resolve("t.csv"),
            "=id,x,y,z\n=1+2,2.5,0,0\n-7,NA,0,0\nМир,2.5,0,0\n".getBytes("windows-1251"));
    assertThat(
            coulomb(
                "x,y,z,q/0.5,0,0,2/1,1,1,",
                "--targets",
                targets,
                "--skip-missing",
                "--encoding",
                "cp1251"))
        .containsExactly("'=id,x,y,z,value", "'=1+2,2.5,0,0,1.0", "-7,NA,0,0,", "Мир,2.5,0,0,1.0");
    assertThat(messages.toString())
        .contains("left out 1 row(s)", "1 row(s) with a missing coordinate");
  }

  @Test
  void aListenerThatHangsDoesNotCostTheSum() throws IOException {
    CountDownLatch finished = new CountDownLatch(1);
    SparkListener slow =
        new SparkListener() {
          @Override
          public void onJobStart(SparkListenerJobStart job) {
            Uninterruptibles.awaitUninterruptibly(finished);
          }
        };
    Sums.spark().sparkContext().addSparkListener(slow);
    try {
      assertThat(coulomb("x,y,z/0,0,0/1,0,0")).hasSize(3);
    } finally {
      finished.countDown();
      Sums.spark().sparkContext().removeSparkListener(slow);
    }
    assertThat(messages.toString()).doesNotContain("did not arrive");
  }

  /** Local files under another scheme, which records what is renamed. */
  public static final class ObjectStore extends RawLocalFileSystem {
    static final List<String> RENAMED = new CopyOnWriteArrayList<>();

    @Override
    public URI getUri() {
      return URI.create("store:///");
    }

    @Override
    public String getScheme() {
      return "store";
    }

    @Override
    public boolean rename(org.apache.hadoop.fs.Path from, org.apache.hadoop.fs.Path to)
        throws IOException {
      RENAMED.add(from.toString());
      return super.rename(from, to);
    }
  }

  @Test
  void onAnObjectStoreOnlySparksCommitterMovesFiles() throws IOException {
    Sums.spark()
        .sparkContext()
        .hadoopConfiguration()
        .set("fs.store.impl", ObjectStore.class.getName());
    Path input = Files.writeString(folder.resolve("in.csv"), "x,y,z\n0,0,0\n1,0,0\n");
    Path output = folder.resolve("u.csv");
    for (int run = 0; run < 2; run++) {
      assertThat(eval(input, "--kernel", "coulomb", "--scheme", "direct", "-o", "store:" + output))
          .as(messages::toString)
          .isZero();
    }
    assertThat(lines(output)).containsExactly("x,y,z,value", "0,0,0,1.0", "1,0,0,1.0");
    assertThat(output.resolve("_SUCCESS")).exists();
    assertThat(ObjectStore.RENAMED)
        .isNotEmpty()
        .allMatch(path -> path.contains("u.csv/_temporary"));
    assertThat(messages.toString()).contains("whole once it has _SUCCESS");
  }

  @Test
  void outputsReplaceNeitherInputsNorOtherFiles() throws IOException {
    Path input = Files.writeString(folder.resolve("in.csv"), "x,y,z\n0,0,0\n");
    Path other = Files.writeString(folder.resolve("other.csv"), "mine");
    assertThat(
            List.of(
                eval(input, "-o", input),
                eval(input, "-o", other),
                eval(input, "-o", "u.npy"),
                eval(folder.resolve("none.csv"))))
        .as(messages::toString)
        .containsOnly(2);
    assertThat(messages.toString())
        .contains(
            "would overwrite the input",
            "not a folder of parts",
            "must end in .parquet or .csv",
            "does not exist");
    assertThat(other).hasContent("mine");
  }
}
