package org.fractalfmm.spark.job;

import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.function.Supplier;
import org.apache.spark.sql.SparkSession;
import org.fractalfmm.cli.options.Failures;
import org.fractalfmm.spark.stages.SparkVersion;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The main class of the job JAR: {@code spark-submit fmm-spark-job.jar eval SOURCE ...}. */
@Command(
    name = "fmm-spark",
    description = "N-body sums on Apache Spark.",
    synopsisSubcommandLabel = "COMMAND")
public final class Job {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = CommandLine.ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  private Job() {}

  /** Runs one command line, stops Spark, and exits with the status of a failure. */
  public static void main(String[] arguments) {
    int status =
        run(Job::start, new PrintWriter(System.err, true, Charset.defaultCharset()), arguments);
    // Spark's threads may race as they stop, and print traces that mean nothing for the job.
    System.setErr(
        new PrintStream(OutputStream.nullOutputStream(), false, Charset.defaultCharset()));
    SparkSession.getDefaultSession()
        .foreach(
            spark -> {
              spark.stop();
              return spark;
            });
    // Some cluster managers take any exit for a failure.
    if (status != 0) {
      System.exit(status);
    }
  }

  private static SparkSession start() {
    SparkVersion.check();
    return SparkSession.builder().appName("fmm eval").getOrCreate();
  }

  /** Runs one command line and returns its exit status. Spark starts only if it is needed. */
  static int run(Supplier<SparkSession> spark, PrintWriter err, String... arguments) {
    Failures failures = new Failures(err);
    return new CommandLine(new Job())
        .addSubcommand(new EvalJob(spark, err))
        .setExpandAtFiles(false)
        .setErr(err)
        .setParameterExceptionHandler(failures)
        .setExecutionExceptionHandler(failures)
        .execute(arguments);
  }
}
