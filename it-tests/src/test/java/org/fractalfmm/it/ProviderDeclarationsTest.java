package org.fractalfmm.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The module path reads module-info and the class path META-INF/services; they must agree. */
final class ProviderDeclarationsTest {
  @Test
  void bothPlacesListTheSameProviders() throws IOException {
    List<String> all = new ArrayList<>();
    for (String module : Checkout.MODULES) {
      if (module.equals("spark")) {
        continue; // Spark runs only on the class path, so this one has no module-info.
      }

      List<String> declared = inModuleInfo(module);
      assertThat(inServices(module)).as(module).containsExactlyInAnyOrderElementsOf(declared);
      all.addAll(declared);
    }
    assertThat(String.join("\n", all))
        .contains("KernelProvider:", "SchemeProvider:", "StrategyProvider:", "SourceProvider:");
  }

  private static List<String> inModuleInfo(String module) {
    ModuleDescriptor descriptor =
        ModuleFinder.of(Checkout.classes(module))
            .find("org.fractalfmm." + module)
            .orElseThrow()
            .descriptor();
    return descriptor.provides().stream()
        .flatMap(spi -> spi.providers().stream().map(name -> spi.service() + ": " + name))
        .toList();
  }

  private static List<String> inServices(String module) throws IOException {
    Path folder = Checkout.classes(module).resolve("META-INF/services");
    List<String> found = new ArrayList<>();
    if (Files.isDirectory(folder)) {
      try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
        for (Path file : files) {
          Files.readAllLines(file).stream()
              .map(line -> line.replaceFirst("#.*", "").strip())
              .filter(name -> !name.isEmpty())
              .forEach(name -> found.add(file.getFileName() + ": " + name));
        }
      }
    }
    return found;
  }
}
