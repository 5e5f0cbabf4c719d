package org.fractalfmm.cli.commands;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.Parameter;
import org.fractalfmm.api.Spec;
import org.fractalfmm.api.kernel.KernelProvider;
import org.fractalfmm.cli.options.SetupOptions;
import org.fractalfmm.engine.Plugins;
import org.fractalfmm.engine.contract.Finding;
import org.fractalfmm.engine.contract.KernelContract;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code fmm plugins check}: the kernels of a JAR against their contract. */
@Command(
    name = "check",
    description = "Test the kernels in a JAR against their contract.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  fmm plugins check my-kernel.jar",
      "  fmm plugins check my-kernel.jar --kernel my-kernel:length=2"
    })
final class CheckCommand implements Callable<Integer> {
  @Parameters(paramLabel = "JAR", description = "The JARs beside it load too, as its dependencies.")
  Path jar = Path.of("");

  @Option(
      names = "--kernel",
      paramLabel = "SPEC",
      description =
          "Test just this, with these parameters. May be repeated. Default: every kernel.")
  List<String> kernels = new ArrayList<>();

  @CommandLine.Spec CommandSpec command = CommandSpec.create();

  @Override
  public Integer call() throws Exception {
    if (!Files.isRegularFile(jar)) {
      throw new BadInputException(jar + " does not exist or is a folder; name the JAR itself");
    }
    Path file = jar.toAbsolutePath();
    Plugins plugins = Plugins.load(List.of(file.resolveSibling("")));
    List<KernelProvider> own =
        plugins.providers(KernelProvider.class).stream()
            .filter(provider -> plugins.origin(provider).equals(Optional.of(file)))
            .toList();
    if (own.isEmpty()) {
      throw new BadInputException(
          "%s adds no kernel; its name must end in .jar, and its module-info or META-INF/services/%s must name the provider's class"
              .formatted(jar, KernelProvider.class.getName()));
    }
    return SetupOptions.blaming(plugins, () -> check(specs(own), plugins));
  }

  private List<String> specs(List<KernelProvider> own) {
    List<String> names = own.stream().map(KernelProvider::name).toList();
    for (String kernel : kernels) {
      if (!names.contains(Spec.parse(kernel).name())) {
        throw new BadInputException(
            "%s has no kernel \"%s\"; choose from %s"
                .formatted(jar, kernel, String.join(", ", names)));
      }
    }
    if (!kernels.isEmpty()) {
      return kernels;
    }
    own.forEach(this::requireDefaults);
    return names;
  }

  private void requireDefaults(KernelProvider provider) {
    List<String> required =
        provider.parameters().stream().filter(Parameter::required).map(Parameter::name).toList();
    if (!required.isEmpty()) {
      throw new BadInputException(
          "%s: the kernel has required parameters; add --kernel %s:%s=..."
              .formatted(jar, provider.name(), String.join("=...,", required)));
    }
  }

  private int check(List<String> specs, Plugins plugins) {
    PrintWriter out = command.commandLine().getOut();
    List<String> failures = new ArrayList<>();
    for (String spec : specs) {
      out.println(spec);
      for (Finding finding : KernelContract.check(plugins.kernel(spec))) {
        String status = finding.status().name().toLowerCase(Locale.ROOT);
        out.printf("  %-8s %-12s %s%n", status, finding.check(), finding.detail());
        if (finding.status() == Finding.Status.FAILED) {
          failures.add(
              "%s fails the check \"%s\": %s".formatted(spec, finding.check(), finding.detail()));
        }
      }
    }
    if (!failures.isEmpty()) {
      throw new BadInputException(jar + ": " + failures.get(0));
    }
    return ExitCode.OK;
  }
}
