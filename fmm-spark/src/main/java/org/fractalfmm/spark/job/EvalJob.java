package org.fractalfmm.spark.job;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.spark.sql.SparkSession;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.Transform;
import org.fractalfmm.cli.options.InputOptions;
import org.fractalfmm.cli.options.MethodOptions;
import org.fractalfmm.cli.options.RepeatOption;
import org.fractalfmm.cli.options.SetupOptions;
import org.fractalfmm.cli.output.Destinations;
import org.fractalfmm.cli.output.QuietOption;
import org.fractalfmm.cli.output.ReportOption;
import org.fractalfmm.engine.Plugins;
import org.fractalfmm.spark.SparkEvaluation;
import org.fractalfmm.spark.SparkFmm;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** {@code eval} on Spark: tables in, a folder of parts out. */
@Command(
    name = "eval",
    description =
        "Compute u(y) = sum of K(y, x) q(x) over the sources x, at each target y. Points come from Parquet or CSV: a file, or a folder of parts. The report is written on the driver.",
    abbreviateSynopsis = true,
    sortOptions = false,
    footerHeading = "%nExample:%n",
    footer = "  spark-submit fmm-spark-job.jar eval stars.parquet --tol 1e-5 -o u.parquet")
final class EvalJob implements Callable<Integer> {
  @Mixin InputOptions input = new InputOptions();
  @Mixin MethodOptions method = new MethodOptions();
  @Mixin SetupOptions setup = new SetupOptions();
  @CommandLine.Spec CommandSpec spec = CommandSpec.create();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FOLDER",
      description =
          "Write the rows and their results as a folder of parts: NAME.parquet or NAME.csv.")
  @Nullable String output;

  @Mixin ReportOption report = new ReportOption();

  @Option(
      names = "--partitions",
      paramLabel = "P",
      description = "Default: enough to use every core and to fit every heap.")
  @Nullable Integer partitions;

  @Mixin RepeatOption repeat = new RepeatOption();
  @Mixin QuietOption quiet = new QuietOption();

  // Accepted so that eval's config files serve: --keep is needless, and --plot is refused with a
  // reason.
  @Option(names = "--keep", split = ",", hidden = true)
  List<String> keep = new ArrayList<>();

  @Option(names = "--plot", hidden = true)
  @Nullable String plot;

  private final Supplier<SparkSession> session;
  private final PrintWriter err;

  EvalJob(Supplier<SparkSession> session, PrintWriter err) {
    this.session = session;
    this.err = err;
  }

  @Override
  public Integer call() throws IOException {
    Set<String> configured = setup.applyConfig(spec.commandLine());
    if (plot != null) {
      throw new BadInputException(
          "--plot is not offered on Spark, as no one process holds the points");
    }
    method.periodic().refuse("on Spark; fmm eval sums periodic systems on one machine");
    repeat.check();
    report.check(new Destinations(setup.withConfig(input.names())));
    try (PluginJars jars = new PluginJars(setup.folders(), err)) {
      method.yieldToStrategyFlag(configured, Plugins.builtIn());
      SparkFmm fmm = configure();
      SparkSession spark = session.get();
      jars.sendTo(spark);
      evaluate(fmm, spark);
    } catch (Exception failure) { // Scala throws checked exceptions undeclared.
      Tables.explainMalformed(failure);
      throw failure;
    }
    return CommandLine.ExitCode.OK;
  }

  private SparkFmm configure() {
    SparkFmm fmm =
        method
            .configure(
                new MethodOptions.MethodSetters<SparkFmm>(
                    SparkFmm::kernel,
                    SparkFmm::tolerance,
                    SparkFmm::gradient,
                    SparkFmm::hessian,
                    EvalJob::untransformed,
                    SparkFmm::scheme,
                    SparkFmm::order,
                    SparkFmm::strategy,
                    SparkFmm::threads))
            .progress(
                (stage, done) -> {
                  if (done == 0) {
                    say("stage    " + stage);
                  }
                });
    return partitions == null ? fmm : fmm.partitions(partitions);
  }

  private static SparkFmm untransformed(SparkFmm fmm, Transform transform) {
    if (!transform.equals(Transform.identity())) {
      throw new BadInputException(
          "--transform, --anisotropy and --geographic are not offered on Spark; map the coordinates in a query first, or use fmm eval");
    }
    return fmm;
  }

  private void evaluate(SparkFmm fmm, SparkSession spark) throws IOException {
    Consumer<String> notices = notice -> err.println("note: " + notice);
    ResultFolder folder =
        output == null ? null : ResultFolder.checked(spark, output, input.names());
    Tables tables =
        Tables.read(spark, input, Plugins.builtIn().kernel(method.kernel()).shape(), notices);
    JobReport counts = new JobReport(spark, tables.columns(), notices);
    for (int round = 1; round <= repeat.times(); round++) {
      try (SparkEvaluation done = counts.time(() -> tables.evaluate(fmm))) {
        if (round < repeat.times()) {
          continue;
        }
        if (folder != null) {
          say("stage    write");
          folder.write(tables.tidy(done.rows(), folder.format()), notices);
        }
        Path reportFile = report.file();
        if (reportFile != null) {
          counts.write(done, reportFile);
        }
        say(counts.summary(done, method.tolerance()));
        say(
            "results  "
                + (output != null
                    ? output
                    : "not written; -o NAME.parquet or -o NAME.csv keeps them"));
      }
    }
  }

  private void say(String line) {
    quiet.summary(err).println(line);
  }
}
