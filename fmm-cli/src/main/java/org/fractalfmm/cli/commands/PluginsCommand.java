package org.fractalfmm.cli.commands;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.fractalfmm.api.Parameter;
import org.fractalfmm.api.Provider;
import org.fractalfmm.api.kernel.KernelProvider;
import org.fractalfmm.api.scheme.SchemeProvider;
import org.fractalfmm.api.source.SourceProvider;
import org.fractalfmm.api.strategy.StrategyProvider;
import org.fractalfmm.cli.options.SetupOptions;
import org.fractalfmm.engine.Plugins;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code fmm plugins}: what can be chosen by name. */
@Command(
    name = "plugins",
    description = "List the kernels, schemes, strategies and point sources.",
    footerHeading = "%nExamples:%n",
    footer = {"  fmm plugins", "  fmm plugins --plugins jars"},
    subcommands = CheckCommand.class)
public final class PluginsCommand implements Callable<Integer> {
  @Mixin SetupOptions setup = new SetupOptions();
  @Spec CommandSpec spec = CommandSpec.create();

  @Override
  public Integer call() throws Exception {
    setup.applyConfig(spec.commandLine());
    Plugins plugins = setup.load(spec.commandLine().getErr());
    return SetupOptions.blaming(
        plugins,
        () -> {
          list("Kernels, with d = target - source and r = |d|", KernelProvider.class, plugins);
          list("Schemes", SchemeProvider.class, plugins);
          list("Strategies", StrategyProvider.class, plugins);
          list("Point sources", SourceProvider.class, plugins);
          return ExitCode.OK;
        });
  }

  private void list(String title, Class<? extends Provider<?>> spi, Plugins plugins) {
    PrintWriter out = spec.commandLine().getOut();
    out.println(title + ":");
    for (Provider<?> provider : plugins.providers(spi)) {
      String origin = plugins.origin(provider).map(Path::toString).orElse("built in");
      out.printf("  %s (%s): %s%n", provider.name(), origin, provider.description());
      if (provider instanceof KernelProvider kernel && !"".equals(kernel.formula())) {
        out.println("      K = " + kernel.formula());
      }
      List<String> endings =
          provider instanceof SourceProvider source ? source.extensions() : List.of();
      if (!endings.isEmpty()) {
        out.println("      reads " + String.join(", ", endings));
      }
      provider.parameters().forEach(parameter -> out.println("      " + describe(parameter)));
    }
    out.println();
  }

  private static String describe(Parameter parameter) {
    String absent = parameter.required() ? "required" : "optional";
    return "%s: %s (%s; %s)"
        .formatted(
            parameter.name(),
            parameter.description(),
            parameter.validValues(),
            parameter.defaultValue().map(value -> "default " + value).orElse(absent));
  }
}
