package org.fractalfmm.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import org.fractalfmm.cli.commands.CompletionCommand;
import org.fractalfmm.cli.commands.EvalCommand;
import org.fractalfmm.cli.commands.FitCommand;
import org.fractalfmm.cli.commands.GenerateCommand;
import org.fractalfmm.cli.commands.InspectCommand;
import org.fractalfmm.cli.commands.PluginsCommand;
import org.fractalfmm.cli.commands.PredictCommand;
import org.fractalfmm.cli.commands.StudyCommand;
import org.fractalfmm.cli.options.Failures;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The {@code fmm} program, which hands its arguments to one of its commands. */
@Command(
    name = "fmm",
    description = "N-body sums in O(N), for any kernel, on any point set, to a stated tolerance.",
    synopsisSubcommandLabel = "COMMAND",
    versionProvider = Version.class,
    footerHeading = "%nExamples:%n",
    footer = {
      "  fmm eval plummer:n=100000 --kernel gravity:softening=0.01 --plot u.png",
      "  fmm eval protein.pqr --kernel coulomb -o u.csv",
      "  fmm fit samples.csv -o model.fmm && fmm predict model.fmm --grid 100 -o field.vti",
      "%nfmm COMMAND --help lists a command's options."
    })
public final class Main {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(names = "--version", versionHelp = true, description = "Show the version.")
  boolean version;

  private Main() {}

  public static void main(String[] arguments) {
    // Else picocli loads java.sql and java.time, and looks for Groovy, at every start.
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    System.setProperty("picocli.disable.closures", "true");
    // Not System.out, which would hide a full disk.
    OutputStream out = new FileOutputStream(FileDescriptor.out);
    System.exit(run(out, writer(System.err), arguments));
  }

  /** Runs one command line and returns its exit status. Results and help go to {@code out}. */
  static int run(OutputStream stream, PrintWriter err, String... arguments) {
    Failures failures = new Failures(err);
    StandardOutput out = new StandardOutput(stream);
    PrintWriter text = writer(out);
    try {
      int status =
          withCommands(out, err, arguments)
              .setExpandAtFiles(false)
              .setOut(text)
              .setErr(err)
              .setParameterExceptionHandler(failures)
              .setExecutionExceptionHandler(failures)
              .execute(arguments);
      text.flush();
      return status == 0 ? out.failure().map(failures::explain).orElse(0) : status;
    } catch (Error fatal) {
      return failures.explain(fatal);
    } finally {
      err.flush();
    }
  }

  /**
   * Builds the parser with only the commands that may be needed, since reading a command's
   * annotations is slow.
   */
  private static CommandLine withCommands(OutputStream out, PrintWriter err, String... arguments) {
    String named = arguments.length == 0 ? "" : arguments[0];
    boolean configured = Arrays.stream(arguments).anyMatch(word -> word.startsWith("--config"));
    List<String> names =
        switch (named) {
          case "eval", "generate", "study" -> List.of(named);
          // A config file has the keys of eval, or those of fit and predict.
          case "inspect", "plugins" -> List.of(named, "eval");
          case "fit", "predict" -> configured ? List.of("fit", "predict") : List.of(named);
          case "--version" -> List.of();
          default ->
              List.of(
                  "eval",
                  "fit",
                  "predict",
                  "inspect",
                  "generate",
                  "study",
                  "plugins",
                  "completion");
        };
    CommandLine line = new CommandLine(new Main());
    for (String name : names) {
      line.addSubcommand(
          switch (name) {
            case "eval" -> new EvalCommand(out, err);
            case "fit" -> new FitCommand(err);
            case "predict" -> new PredictCommand(out, err);
            case "inspect" -> new InspectCommand();
            case "generate" -> new GenerateCommand(out, err);
            case "study" -> new StudyCommand(err);
            case "completion" -> new CompletionCommand();
            default -> new PluginsCommand();
          });
    }
    return line;
  }

  private static PrintWriter writer(OutputStream stream) {
    return new PrintWriter(stream, true, Charset.defaultCharset());
  }
}
