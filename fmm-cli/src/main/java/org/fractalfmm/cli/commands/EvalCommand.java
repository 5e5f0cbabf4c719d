package org.fractalfmm.cli.commands;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.fractalfmm.cli.options.InputOptions;
import org.fractalfmm.cli.options.MethodOptions;
import org.fractalfmm.cli.options.Problem;
import org.fractalfmm.cli.options.RepeatOption;
import org.fractalfmm.cli.options.SetupOptions;
import org.fractalfmm.cli.output.Outcome;
import org.fractalfmm.cli.output.OutputOptions;
import org.fractalfmm.cli.output.ProgressBar;
import org.fractalfmm.cli.output.QuietOption;
import org.fractalfmm.cli.output.Report;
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
      "  fmm eval stars.csv --charges mass --targets probes.csv --keep id -o -",
      "  fmm generate sierpinski:n=50000 --dim 2 -o - | fmm eval - --plot u.png",
      "%nExit status: 0 done, 1 fault or I/O failure, 2 bad input, 3 tolerance not met."
    })
public final class EvalCommand implements Callable<Integer> {
  @Mixin InputOptions input = new InputOptions();
  @Mixin MethodOptions method = new MethodOptions();
  @Mixin OutputOptions output = new OutputOptions();
  @Mixin SetupOptions setup = new SetupOptions();
  @Mixin QuietOption quiet = new QuietOption();
  @Mixin RepeatOption repeat = new RepeatOption();
  @Spec CommandSpec spec = CommandSpec.create();

  private final OutputStream out;
  private final PrintWriter err;

  public EvalCommand(OutputStream out, PrintWriter err) {
    this.out = out;
    this.err = err;
  }

  @Override
  public Integer call() throws Exception {
    Set<String> configured = setup.applyConfig(spec.commandLine());
    repeat.check();
    Plugins plugins = setup.load(err);
    method.yieldToStrategyFlag(configured, plugins);
    return SetupOptions.blaming(plugins, () -> evaluate(plugins));
  }

  private int evaluate(Plugins plugins) throws IOException {
    Fmm fmm = method.configure(plugins);
    output.check(setup.withConfig(input.names()), false);
    WarmStart.begin(fmm);
    ResultTable table;
    Outcome outcome;
    try (ProgressBar bar = quiet.progress(err)) {
      Problem problem =
          bar.reading(
              input.names(),
              notices -> input.read(plugins, fmm.shape(), method, output.kept(), notices));
      Evaluation done =
          problem
              .on(fmm)
              .applies(repeat.times())
              .progress(bar)
              .evaluate(problem.sources(), problem.targets(), problem.charges());
      if (done.hasBackground()) {
        bar.note(
            "the charges do not add up to zero"
                + problem.netCharge(fmm.shape())
                + ", so a uniform background cancels their net charge");
      }
      if (done.lostInRounding()) {
        bar.note(Summary.lost(done));
      }
      outcome = outcome(fmm, problem, done);
      table =
          new ResultTable(problem.targets(), done.results(), fmm.shape(), method.derivatives())
              .withKept(problem.kept())
              .withSkipped(problem.gaps());
      bar.begin("write");
      output.writeFiles(table, null, () -> Report.of(outcome), outcome.statistics().kernel());
    }
    output.print(table, out);
    Summary.print(outcome, output.destination(), quiet.summary(err));
    return ExitCode.OK;
  }

  private Outcome outcome(Fmm fmm, Problem problem, Evaluation done) {
    Statistics statistics = done.plan().statistics();
    return new Outcome(
        problem.columns(),
        problem.lattice(),
        statistics,
        statistics.dimension(),
        problem.charges().size(),
        method.tolerance(),
        done,
        timeRepeats(done, problem),
        problem.energy(fmm.shape(), method.derivatives(), done.results()));
  }

  private List<Double> timeRepeats(Evaluation first, Problem problem) {
    List<Double> seconds = new ArrayList<>(List.of(first.applySeconds()));
    while (seconds.size() < repeat.times()) {
      long start = System.nanoTime();
      first.plan().apply(problem.charges());
      seconds.add((System.nanoTime() - start) / 1e9);
    }
    return seconds;
  }
}
