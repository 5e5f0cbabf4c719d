package org.fractalfmm.spark.job;

import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.fractalfmm.api.BadInputException;

/** A folder of parts that appears whole, and replaces nothing but an earlier such folder. */
record ResultFolder(FileSystem files, Path folder, TableKind format) {
  /** Refuses, before any work, a folder that cannot or must not be written. */
  static ResultFolder checked(SparkSession spark, String name, List<String> inputs)
      throws IOException {
    Configuration hadoop = spark.sparkContext().hadoopConfiguration();
    TableKind format = TableKind.of(name);
    ResultFolder result =
        new ResultFolder(new Path(name).getFileSystem(hadoop), resolve(name, hadoop), format);
    String prefix = result.folder + "/";
    for (String input : inputs) {
      String other = resolve(input, hadoop) + "/";
      if (other.startsWith(prefix) || prefix.startsWith(other)) {
        throw new BadInputException(
            "-o %s would overwrite the input %s; name another folder".formatted(name, input));
      }
    }
    if (result.files.exists(result.folder) && !result.holdsOnlyParts()) {
      throw new BadInputException(
          "-o "
              + name
              + " exists, and is not a folder of parts from an earlier run; name another, or remove it");
    }
    Path probe = result.sibling("probe");
    try {
      result.files.create(probe).close();
      result.files.delete(probe, false);
    } catch (IOException refused) {
      throw new BadInputException("cannot write " + name + ": " + refused.getMessage(), refused);
    }
    return result;
  }

  /** The full path, with local links followed, so that two names of one folder are equal. */
  private static Path resolve(String name, Configuration hadoop) throws IOException {
    Path path = new Path(name).getFileSystem(hadoop).makeQualified(new Path(name));
    return "file".equals(path.toUri().getScheme())
        ? new Path("file", null, new File(path.toUri().getPath()).getCanonicalPath())
        : path;
  }

  private boolean holdsOnlyParts() throws IOException {
    return files.getFileStatus(folder).isDirectory()
        && Arrays.stream(files.listStatus(folder))
            .allMatch(file -> file.getPath().getName().matches("\\.?(part-.*|_SUCCESS.*)"));
  }

  /** Writes beside the folder, and then swaps the two. */
  void write(Dataset<Row> rows) throws IOException {
    Path draft = sibling("draft");
    Path earlier = sibling("earlier");
    try {
      rows.write().format(format.source()).options(format.options()).save(draft.toString());
      boolean replacing = files.exists(folder);
      if ((replacing && !files.rename(folder, earlier)) || !files.rename(draft, folder)) {
        throw new IOException(
            "cannot move the results to "
                + folder
                + (files.exists(earlier) ? "; the earlier ones are in " + earlier : ""));
      }
      files.delete(earlier, true);
    } finally {
      files.delete(draft, true);
    }
  }

  private Path sibling(String role) {
    return new Path(folder.getParent(), folder.getName() + "." + role + "-" + UUID.randomUUID());
  }
}
