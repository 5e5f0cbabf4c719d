package org.fractalfmm.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.List;
import org.fractalfmm.cli.commands.EvalCommand;
import org.fractalfmm.cli.commands.GenerateCommand;
import org.fractalfmm.cli.commands.InspectCommand;
import org.fractalfmm.cli.commands.PluginsCommand;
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
    footer = "%nfmm COMMAND --help lists a command's options.")
public final class Main {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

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
  static int run(OutputStream out, PrintWriter err, String... arguments) {
    Failures failures = new Failures(err);
    try {
      return withCommands(out, err, arguments.length == 0 ? "" : arguments[0])
          .setExpandAtFiles(false)
          .setOut(writer(out))
          .setErr(err)
          .setParameterExceptionHandler(failures)
          .setExecutionExceptionHandler(failures)
          .execute(arguments);
    } catch (OutOfMemoryError full) {
      return failures.explain(full);
    } finally {
      err.flush();
    }
  }

  /** Reading a command's annotations is slow, so a command that is named comes alone. */
  private static CommandLine withCommands(OutputStream out, PrintWriter err, String named) {
    List<String> names = List.of("eval", "inspect", "generate", "study", "plugins");
    CommandLine line = new CommandLine(new Main());
    for (String name : names.contains(named) ? List.of(named) : names) {
      line.addSubcommand(
          switch (name) {
            case "eval" -> new EvalCommand(out, err);
            case "inspect" -> new InspectCommand();
            case "generate" -> new GenerateCommand(out, err);
            case "study" -> new StudyCommand(err);
            default -> new PluginsCommand();
          });
    }
    return line;
  }

  private static PrintWriter writer(OutputStream stream) {
    return new PrintWriter(stream, true, Charset.defaultCharset());
  }
}
