package org.fractalfmm.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.TreeMap;
import org.fractalfmm.api.Arguments;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.Spec;
import org.fractalfmm.api.source.PointSet;
import org.fractalfmm.api.source.SourceProvider;
import org.fractalfmm.api.source.SourceRequest;
import org.fractalfmm.io.read.FileFormat;

/** Reads points and charges from a file, in the format that its extension names. */
public final class PointFiles {
  private PointFiles() {}

  /**
   * Reads real scalar charges, and finds the columns by their names.
   *
   * @param file a file whose extension names its format, such as points.csv or mesh.ply.gz
   * @return the points with their charges, which are 1 if the file has none
   * @throws BadInputException if the format is unknown, or the file is missing, malformed or
   *     ambiguous
   * @throws IOException if reading fails
   */
  public static PointSet read(Path file) throws IOException {
    return read(file, SourceRequest.defaults());
  }

  /**
   * Reads the columns and the kind of charges that the request asks for.
   *
   * @param file a file whose extension names its format; it replaces any file in the request
   * @param request which columns and charges are wanted
   * @return the points with their charges and kept columns
   * @throws BadInputException if the format is unknown, or the file is missing, malformed or
   *     ambiguous
   * @throws IOException if reading fails
   */
  public static PointSet read(Path file, SourceRequest request) throws IOException {
    SourceProvider format = formatOf(file);
    Arguments defaults = Arguments.of(Spec.parse(format.name()), format.parameters());
    return format.create(defaults).read(request.withFile(file));
  }

  private static SourceProvider formatOf(Path file) {
    Map<String, SourceProvider> formats = new TreeMap<>();
    ClassLoader loader = PointFiles.class.getClassLoader();
    for (SourceProvider provider : ServiceLoader.load(SourceProvider.class, loader)) {
      for (String extension : provider.extensions()) {
        formats.merge(
            extension,
            provider,
            (first, later) -> first instanceof FileFormat ours && ours.yields() ? later : first);
      }
    }
    String endings =
        String.join(", ", formats.keySet().stream().filter(end -> !end.endsWith(".gz")).toList());
    String name = file.toString().toLowerCase(Locale.ROOT);
    return formats.keySet().stream()
        .filter(name::endsWith)
        .max(Comparator.comparingInt(String::length))
        .map(formats::get)
        .orElseThrow(
            () ->
                new BadInputException(
                    "%s: unknown format; the name must end in one of %s, and perhaps .gz"
                        .formatted(file, endings)));
  }
}
