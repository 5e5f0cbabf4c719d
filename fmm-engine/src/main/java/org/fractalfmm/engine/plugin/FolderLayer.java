package org.fractalfmm.engine.plugin;

import java.lang.module.Configuration;
import java.lang.module.FindException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.lang.module.ResolutionException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.fractalfmm.api.BadInputException;

/**
 * Puts a folder's modular plugins, and the modules that they require, in a layer of their own. All
 * other JARs stay in the loader's unnamed module, where no file name or package is illegal.
 */
final class FolderLayer {
  private FolderLayer() {}

  static void define(List<PluginJar> jars, ClassLoader loader) {
    Module engine = FolderLayer.class.getModule();
    ModuleLayer parent = engine.getLayer();
    List<PluginJar> plugins =
        jars.stream().filter(jar -> jar.module().isPresent() && !jar.services().isEmpty()).toList();
    // With the product on the class path there is no module org.fractalfmm.api to require.
    if (parent == null || plugins.isEmpty()) {
      return;
    }
    ModuleFinder finder = finder(jars);
    try {
      List<String> roots = new ArrayList<>();
      for (PluginJar plugin : plugins) {
        roots.add(requireResolvable(plugin, parent, finder));
      }
      Configuration resolved = parent.configuration().resolve(ModuleFinder.of(), finder, roots);
      var controller = ModuleLayer.defineModules(resolved, List.of(parent), name -> loader);
      for (Module module : controller.layer().modules()) {
        module.getPackages().forEach(name -> controller.addOpens(module, name, engine));
      }
    } catch (ResolutionException | LayerInstantiationException splitPackage) {
      // Modules may not share a package. As plain JARs they can, and work the same.
    }
  }

  private static String requireResolvable(PluginJar jar, ModuleLayer parent, ModuleFinder finder) {
    String name = jar.module().orElseThrow().name();
    try {
      parent.configuration().resolve(ModuleFinder.of(), finder, Set.of(name));
      return name;
    } catch (FindException missing) {
      throw new BadInputException(
          "%s: %s; put its JAR in the same folder".formatted(jar.file(), missing.getMessage()),
          missing);
    }
  }

  /** Only plain JARs that a module requires by name become automatic modules. */
  private static ModuleFinder finder(List<PluginJar> jars) {
    Set<String> required =
        jars.stream()
            .flatMap(jar -> jar.module().stream())
            .flatMap(module -> module.requires().stream())
            .map(ModuleDescriptor.Requires::name)
            .collect(Collectors.toSet());
    return ModuleFinder.of(
        jars.stream()
            .filter(jar -> jar.module().isPresent() || isOneOf(required, jar.file()))
            .map(PluginJar::file)
            .toArray(Path[]::new));
  }

  private static boolean isOneOf(Set<String> modules, Path plainJar) {
    try {
      return ModuleFinder.of(plainJar).findAll().stream()
          .map(ModuleReference::descriptor)
          .anyMatch(module -> modules.contains(module.name()));
    } catch (FindException cannotBeAModule) {
      return false;
    }
  }
}
