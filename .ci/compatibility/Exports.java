import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleDescriptor.Requires;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.nio.file.Path;

/**
 * {@code Exports FOLDER} prints what the project's modules in that folder offer to every module: a
 * line for each unqualified export and each transitive requirement. japicmp reads no descriptors.
 */
final class Exports {
  public static void main(String[] arguments) {
    for (ModuleReference reference : ModuleFinder.of(Path.of(arguments[0])).findAll()) {
      ModuleDescriptor module = reference.descriptor();
      if (module.name().startsWith("org.fractalfmm.")) {
        print(module);
      }
    }
  }

  private static void print(ModuleDescriptor module) {
    for (ModuleDescriptor.Exports export : module.exports()) {
      if (!export.isQualified()) {
        System.out.println(module.name() + " exports " + export.source());
      }
    }
    for (Requires required : module.requires()) {
      if (required.modifiers().contains(Requires.Modifier.TRANSITIVE)) {
        System.out.println(module.name() + " requires transitive " + required.name());
      }
    }
  }
}
