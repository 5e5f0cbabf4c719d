package org.fractalfmm.cli.options;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.engine.Plugins;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/** The options that name a config file and plugin folders; a mixin for any command. */
public final class SetupOptions {
  /** The system property in which the launcher passes the installation's folder. */
  private static final String HOME = "fmm.home";

  @Option(
      names = "--config",
      paramLabel = "FILE.toml",
      description = "Read options from a file, with their long names as keys. Flags override it.")
  @Nullable Path config;

  @Option(
      names = "--plugins",
      paramLabel = "DIR",
      description = "Load the JARs in this folder. May be repeated.")
  List<Path> folders = new ArrayList<>();

  public @Nullable Path config() {
    return config;
  }

  public List<Path> folders() {
    return List.copyOf(folders);
  }

  /** All that a command reads, which no output may replace. */
  public List<String> withConfig(List<String> inputs) {
    Stream<File> plugins =
        folders.stream()
            .flatMap(
                folder ->
                    Stream.ofNullable(
                        folder.toFile().listFiles((parent, name) -> name.endsWith(".jar"))))
            .flatMap(Stream::of);
    return Stream.of(inputs.stream(), Stream.ofNullable(config), plugins)
        .flatMap(files -> files.map(Object::toString))
        .toList();
  }

  /** Gives the options that no flag has set their values from the file, and returns their keys. */
  public Set<String> applyConfig(CommandLine command) throws IOException {
    Set<String> applied = new HashSet<>();
    if (config != null) {
      new ConfigFile(config, sharingKeys(command))
          .read()
          .forEach(
              (key, value) -> {
                OptionSpec option = command.getCommandSpec().findOption("--" + key);
                if (option != null && !command.getParseResult().hasMatchedOption(option)) {
                  option.setValue(value);
                  applied.add(key);
                }
              });
    }
    return applied;
  }

  /** One file serves the commands of a model, and one with the keys of eval serves all others. */
  private static List<CommandSpec> sharingKeys(CommandLine command) {
    Map<String, CommandLine> all = command.getCommandSpec().root().subcommands();
    List<String> ofModels = List.of("fit", "predict");
    return (ofModels.contains(command.getCommandName()) ? ofModels : List.of("eval"))
        .stream().map(name -> all.getOrDefault(name, command).getCommandSpec()).toList();
  }

  /** The built-ins, the installation's plugins, and those in the folders that were named. */
  public Plugins load(PrintWriter err) {
    return load(folders, err);
  }

  /** As {@link #load(PrintWriter)}, for a command that takes plugin folders but no config file. */
  public static Plugins load(List<Path> folders, PrintWriter err) {
    List<Path> all = new ArrayList<>();
    String home = System.getProperty(HOME);
    if (home != null && Files.isDirectory(Path.of(home, "plugins"))) {
      all.add(Path.of(home, "plugins"));
    }
    all.addAll(folders);
    Plugins plugins = Plugins.load(all);
    plugins.notes().forEach(note -> err.println("note: " + note));
    return plugins;
  }

  /** Runs a command's work, and names the JAR if a plugin's code throws. */
  public static int blaming(Plugins plugins, Callable<Integer> work) throws Exception {
    try {
      return work.call();
    } catch (BadInputException explained) {
      // One with a cause was made from that cause, by code that knew more of it.
      throw explained.getCause() == null ? plugins.blame(explained).orElse(explained) : explained;
    } catch (Exception | Error thrown) {
      BadInputException blamed = plugins.blame(thrown).orElse(null);
      if (blamed != null) {
        throw blamed;
      }
      throw thrown;
    }
  }
}
