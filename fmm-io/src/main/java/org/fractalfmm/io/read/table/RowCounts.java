package org.fractalfmm.io.read.table;

import java.nio.file.Path;
import org.fractalfmm.io.read.text.TextFile;

/** Holds a table to the counts that stand before its rows. A file may have several scans. */
final class RowCounts {
  private final Path file;
  private long line;
  private long promised;
  private long found;

  RowCounts(Path file) {
    this.file = file;
  }

  void start(long count, long at) {
    end();
    line = at;
    promised = count;
    found = 0;
  }

  void addRow() {
    found++;
  }

  void end() {
    if (line > 0 && found != promised) {
      throw TextFile.problem(
          file,
          line,
          "the row has 1 cell, which would count the rows below, but it is %s and they are %s; correct it, or copy the file again"
              .formatted(promised, found));
    }
  }
}
