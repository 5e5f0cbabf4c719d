package org.fractalfmm.io.write;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.fractalfmm.api.BadInputException;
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
          case VTP -> out -> VtpWriter.write(table, out);
        };
    AtomicFile.write(file, content);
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
        "%s: unknown output format; end the name in %s".formatted(file, known));
  }
}
