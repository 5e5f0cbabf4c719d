package org.fractalfmm.cli.commands;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.cli.options.InputOptions;
import org.fractalfmm.cli.options.MethodOptions;
import org.fractalfmm.cli.options.Problem;
import org.fractalfmm.cli.options.SetupOptions;
import org.fractalfmm.cli.output.Outcome;
import org.fractalfmm.cli.output.OutputOptions;
import org.fractalfmm.cli.output.Summary;
import org.fractalfmm.engine.Evaluation;
import org.fractalfmm.engine.Fmm;
import org.fractalfmm.engine.Plugins;
import org.fractalfmm.engine.Statistics;
import org.fractalfmm.io.write.ResultTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code fmm eval}: points in, sums out, with their error measured. */
@Command(
    name = "eval",
    description = "Compute u(y) = sum of K(y, x) q(x) over the sources x, at each target y.",
    abbreviateSynopsis = true,
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  fmm eval cantor:dimension=2,n=100000,seed=1 -o u.csv",
      "  fmm eval protein.pqr --kernel coulomb --tol 1e-9 --gradient -o field.npy",
      "  fmm eval stars.csv --charges mass --targets probes.csv -o -",
      "%nExit status: 0 done, 1 fault or I/O failure, 2 bad input, 3 tolerance not met."
    })
public final class EvalCommand implements Callable<Integer> {
  @Mixin InputOptions input = new InputOptions();
  @Mixin MethodOptions method = new MethodOptions();
  @Mixin OutputOptions output = new OutputOptions();
  @Mixin SetupOptions setup = new SetupOptions();
  @Spec CommandSpec spec = CommandSpec.create();

  @Option(
      names = "--repeat",
      paramLabel = "R",
      description = "Apply the plan this many times, for timing. Default: 1.")
  int repeat = 1;

  private final OutputStream out;
  private final PrintWriter err;

  public EvalCommand(OutputStream out, PrintWriter err) {
    this.out = out;
    this.err = err;
  }

  @Override
  public Integer call() throws Exception {
    Set<String> configured = setup.applyConfig(spec.commandLine());
    if (repeat < 1) {
      throw new BadInputException("--repeat is at least 1, not " + repeat);
    }
    Plugins plugins = setup.load();
    method.yieldToStrategyFlag(configured, plugins);
    return SetupOptions.blaming(plugins, () -> evaluate(plugins));
  }

  private int evaluate(Plugins plugins) throws IOException {
    Fmm fmm = method.configure(plugins);
    List<String> inputs = new ArrayList<>(input.names());
    if (setup.config() != null) {
      inputs.add(setup.config().toString());
    }
    output.check(inputs);
    prepareInBackground(fmm);

    // Notices wait until all input is read, so that a bad file gets its one message alone.
    List<String> notices = new ArrayList<>();
    Problem problem = input.read(plugins, fmm.shape(), notices::add);
    notices.forEach(notice -> err.println("note: " + notice));

    Evaluation done = fmm.evaluate(problem.sources(), problem.targets(), problem.charges());
    Statistics statistics = done.plan().statistics();
    Outcome outcome =
        new Outcome(
            statistics,
            statistics.dimension(),
            problem.charges().size(),
            method.tolerance(),
            done.error(),
            done.attempts(),
            done.planSeconds(),
            timeRepeats(done, problem),
            problem.energy(fmm.shape(), method.gradient(), done.results()));
    ResultTable table =
        new ResultTable(problem.targets(), done.results(), fmm.shape(), method.gradient());
    output.write(table, outcome, out);
    Summary.print(outcome, output.destination(), err);
    return ExitCode.OK;
  }

  /** Loads the engine's classes on another core while this one reads the input. */
  private static void prepareInBackground(Fmm fmm) {
    Thread thread = new Thread(fmm::prepare, "fmm-prepare");
    thread.setDaemon(true);
    // What fails there fails again in the sum itself, and is explained then.
    thread.setUncaughtExceptionHandler((failed, cause) -> {});
    thread.start();
  }

  private List<Double> timeRepeats(Evaluation first, Problem problem) {
    List<Double> seconds = new ArrayList<>(List.of(first.applySeconds()));
    while (seconds.size() < repeat) {
      long start = System.nanoTime();
      first.plan().apply(problem.charges());
      seconds.add((System.nanoTime() - start) / 1e9);
    }
    return seconds;
  }
}
