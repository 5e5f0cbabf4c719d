package org.fractalfmm.io.write;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.files.AtomicFile;
import org.fractalfmm.api.source.PointSet;

/** Writes results and point sets in the format that a file's extension names. */
public final class ResultFiles {
  private enum ResultFormat {
    CSV,
    NPY,
    VTP;

    String extension() {
      return "." + name().toLowerCase(Locale.ROOT);
    }
  }

  private ResultFiles() {}

  /** Throws {@link BadInputException} if the extension names no format. */
  public static void checkFormat(Path file) {
    formatOf(file);
  }

  /** Writes the file whole or not at all. */
  public static void write(ResultTable table, Path file) throws IOException {
    AtomicFile.Content content =
        switch (formatOf(file)) {
          case CSV -> out -> CsvWriter.write(table, out);
          case NPY -> out -> NpyWriter.write(table, out);
          case VTP -> out -> VtpWriter.write(table.points(), PointArray.of(table), out);
        };
    AtomicFile.write(file, content);
  }

  /** Whether a file's extension is that of any format of results. */
  public static boolean namesResults(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    return isImage(file)
        || Arrays.stream(ResultFormat.values())
            .anyMatch(format -> name.endsWith(format.extension()));
  }

  /** Whether a file is to be a VTK image, which only results on a grid can fill. */
  public static boolean isImage(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(".vti");
  }

  /** Writes the results at a grid's nodes as a VTK image, whole or not at all. */
  public static void writeImage(ResultTable table, RegularGrid grid, Path file) throws IOException {
    AtomicFile.write(file, out -> VtiWriter.write(grid, PointArray.of(table), out));
  }

  /** Writes points with real charges, whole or not at all. */
  public static void write(PointSet set, Path file) throws IOException {
    PointSetWriter writer = new PointSetWriter(set);
    AtomicFile.Content content =
        switch (formatOf(file)) {
          case CSV -> writer::csv;
          case NPY -> writer::npy;
          case VTP -> writer::vtp;
        };
    AtomicFile.write(file, content);
  }

  /** Writes CSV to the stream, flushes it and leaves it open. */
  public static void writeCsv(ResultTable table, OutputStream out) throws IOException {
    CsvWriter.write(table, out);
  }

  /** Writes points with real charges as CSV to the stream, flushes it and leaves it open. */
  public static void writeCsv(PointSet set, OutputStream out) throws IOException {
    new PointSetWriter(set).csv(out);
  }

  private static ResultFormat formatOf(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    for (ResultFormat format : ResultFormat.values()) {
      if (name.endsWith(format.extension())) {
        return format;
      }
    }
    String known =
        Arrays.stream(ResultFormat.values())
            .map(ResultFormat::extension)
            .collect(Collectors.joining(" or "));
    throw new BadInputException(
        "%s: %s; end the name in %s"
            .formatted(
                file,
                isImage(file) ? "only fmm predict --grid writes an image" : "unknown output format",
                known));
  }
}
