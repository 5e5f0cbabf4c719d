package org.fractalfmm.spark.job;

import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.SparkSession;
import org.fractalfmm.api.BadInputException;

/** A folder of parts, which replaces nothing but an earlier such folder. */
record ResultFolder(FileSystem files, Path folder, TableKind format) {
  /** The file systems that rename a folder in one step. An object store copies it file by file. */
  private static final Set<String> ATOMIC_RENAME =
      Set.of("file", "hdfs", "viewfs", "webhdfs", "swebhdfs");

  /** The parts, and what Spark's committers put beside them or leave after a failure. */
  private static final String OF_SPARK =
      "\\.?(part-.*|_SUCCESS.*|_temporary|__magic.*|_(started|committed)_.*)";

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
            .allMatch(file -> file.getPath().getName().matches(OF_SPARK));
  }

  void write(Dataset<Row> rows, Consumer<String> notices) throws IOException {
    DataFrameWriter<Row> writer = rows.write().format(format.source()).options(format.options());
    if (ATOMIC_RENAME.contains(folder.toUri().getScheme())) {
      writeAndSwap(writer);
      return;
    }
    notices.accept(
        folder
            + " cannot be renamed in one step, so Spark's committer writes it in place: earlier results go first, and it is whole once it has _SUCCESS");
    writer.mode(SaveMode.Overwrite).save(folder.toString());
  }

  /** Writes beside the folder, and then swaps the two. */
  private void writeAndSwap(DataFrameWriter<Row> writer) throws IOException {
    Path draft = sibling("draft");
    Path earlier = sibling("earlier");
    try {
      writer.save(draft.toString());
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
