import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.filter.JavadocLikePackageFilter;
import japicmp.model.AccessModifier;
import japicmp.model.JApiBehavior;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import japicmp.model.JApiHasAccessModifier;
import japicmp.model.JApiParameter;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/**
 * {@code Api OLD_CLASS_PATH NEW_CLASS_PATH PACKAGE...} runs japicmp on exactly these packages of
 * the project's JARs, and exits with 1 on a binary or source break.
 */
final class Api {
  public static void main(String[] arguments) throws IOException {
    List<String> oldPath = List.of(arguments[0].split(File.pathSeparator));
    List<String> newPath = List.of(arguments[1].split(File.pathSeparator));
    List<String> packages = List.of(arguments).subList(2, arguments.length);
    requireDistinct(ownJars(oldPath), ownJars(newPath));

    List<JApiClass> classes = compare(oldPath, newPath, packages);
    // japicmp also judges what no user could reach, and counts that against its class.
    for (JApiClass type : classes) {
      type.getFields().removeIf(Api::wasHidden);
      type.getConstructors().removeIf(Api::wasHidden);
      type.getMethods().removeIf(Api::wasHidden);
    }
    List<JApiClass> released =
        classes.stream()
            .filter(type -> type.getOldClass().isPresent() && !wasHidden(type))
            .toList();
    for (String name : packages) {
      if (released.stream().noneMatch(c -> name.equals(c.getOldClass().get().getPackageName()))) {
        throw new IllegalArgumentException("japicmp found no released class in " + name);
      }
    }

    List<JApiClass> broken = released.stream().filter(Api::breaks).toList();
    broken.forEach(Api::explain);
    System.out.printf(
        "%d classes in %d packages, %d broken%n", released.size(), packages.size(), broken.size());
    System.exit(broken.isEmpty() ? 0 : 1);
  }

  private static List<Path> ownJars(List<String> classPath) {
    return classPath.stream()
        .map(Path::of)
        .filter(jar -> jar.getFileName().toString().startsWith("fmm-"))
        .toList();
  }

  /** Both builds may carry one version, so a name does not tell their JARs apart. */
  private static void requireDistinct(List<Path> oldJars, List<Path> newJars) throws IOException {
    for (Path oldJar : oldJars) {
      for (Path newJar : newJars) {
        if (Files.isSameFile(oldJar, newJar)) {
          throw new IllegalArgumentException(oldJar + " would be compared with itself");
        }
      }
    }
  }

  private static List<JApiClass> compare(
      List<String> oldPath, List<String> newPath, List<String> packages) {
    JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
    options.setAccessModifier(AccessModifier.PROTECTED);
    options.setClassPathMode(JarArchiveComparatorOptions.ClassPathMode.TWO_SEPARATE_CLASSPATHS);
    options.setOldClassPath(oldPath);
    options.setNewClassPath(newPath);
    boolean withoutSubpackages = true;
    for (String name : packages) {
      options
          .getFilters()
          .getIncludes()
          .add(new JavadocLikePackageFilter(name, withoutSubpackages));
    }
    return new JarArchiveComparator(options).compare(archives(oldPath), archives(newPath));
  }

  private static List<JApiCmpArchive> archives(List<String> classPath) {
    return ownJars(classPath).stream().map(jar -> new JApiCmpArchive(jar.toFile(), "")).toList();
  }

  private static boolean wasHidden(JApiHasAccessModifier element) {
    return element
        .getAccessModifier()
        .getOldModifier()
        .filter(access -> access != AccessModifier.PUBLIC && access != AccessModifier.PROTECTED)
        .isPresent();
  }

  private static boolean breaks(JApiCompatibility element) {
    return !element.isBinaryCompatible() || !element.isSourceCompatible();
  }

  private static void explain(JApiClass type) {
    String name = type.getFullyQualifiedName();
    explain(name, type);
    explain(name + ", superclass", type.getSuperclass());
    type.getInterfaces().forEach(i -> explain(name + ", " + i.getFullyQualifiedName(), i));
    type.getFields().forEach(field -> explain(name + "." + field.getName(), field));
    type.getConstructors().forEach(constructor -> explain(signature(constructor), constructor));
    type.getMethods().forEach(method -> explain(signature(method), method));
  }

  private static void explain(String name, JApiCompatibility element) {
    List<?> changes =
        element.getCompatibilityChanges().stream()
            .filter(change -> !change.isBinaryCompatible() || !change.isSourceCompatible())
            .map(change -> change.getType())
            .toList();
    if (breaks(element)) {
      String kind = element.isBinaryCompatible() ? "source" : "binary";
      System.out.println(kind + " break in " + name + (changes.isEmpty() ? "" : ": " + changes));
    }
  }

  private static String signature(JApiBehavior member) {
    return member.getjApiClass().getFullyQualifiedName()
        + "."
        + member.getName()
        + member.getParameters().stream()
            .map(JApiParameter::getType)
            .collect(Collectors.joining(", ", "(", ")"));
  }
}
