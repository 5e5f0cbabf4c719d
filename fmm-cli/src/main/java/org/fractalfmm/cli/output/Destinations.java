package org.fractalfmm.cli.output;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.files.AtomicFile;
import org.fractalfmm.io.write.ResultFiles;

/** The files that a command will write. Each is claimed before the work, and may be refused. */
public final class Destinations {
  private final List<String> inputs;
  private final Map<String, Path> claimed = new LinkedHashMap<>();

  /** Takes the files and specs that the command reads. */
  public Destinations(List<String> inputs) {
    this.inputs = inputs;
  }

  public static boolean isStandardOutput(Path path) {
    return path.toString().equals("-");
  }

  /** Claims what -o names: standard output, or a file in a known format. */
  public void claimResults(Path file) throws IOException {
    if (!isStandardOutput(file)) {
      ResultFiles.checkFormat(file);
      claim("-o", file);
    }
  }

  /** Refuses a file that cannot be written, or that is an input or another output by any name. */
  public void claim(String flag, Path file) throws IOException {
    if (isStandardOutput(file)) {
      throw new BadInputException(flag + " needs a file; standard output is for results");
    }
    for (String input : inputs) {
      // File, as a generator's spec need not be a valid Path.
      File read = new File(input.equals("-") ? "/dev/stdin" : input);
      if (read.isFile() && same(read, file.toFile())) {
        throw new BadInputException(
            "%s %s would overwrite the input %s; name another file".formatted(flag, file, read));
      }
    }
    AtomicFile.checkWritable(file);
    for (Map.Entry<String, Path> other : claimed.entrySet()) {
      if (same(other.getValue().toFile(), file.toFile())) {
        throw new BadInputException(
            "%s and %s are both %s; name two files".formatted(other.getKey(), flag, file));
      }
    }
    claimed.put(flag, file);
  }

  private static boolean same(File a, File b) throws IOException {
    return (a.exists() && b.exists())
        ? Files.isSameFile(a.toPath(), b.toPath())
        : a.getCanonicalPath().equals(b.getCanonicalPath());
  }
}
