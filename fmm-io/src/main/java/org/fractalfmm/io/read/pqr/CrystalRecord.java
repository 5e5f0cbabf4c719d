package org.fractalfmm.io.read.pqr;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.fractalfmm.api.source.SourceRequest;
import org.fractalfmm.io.read.text.StatedCell;
import org.fractalfmm.io.read.text.TextFile;

/** A CRYST1 record: three lengths, three angles, a space group and a count. */
final class CrystalRecord {
  private static final int NAME = "CRYST1".length();

  /** Where PDB's columns for the six numbers end. Long edges fill them, and run together. */
  private static final int[] ENDS = {NAME, 15, 24, 33, 40, 47, 54};

  private CrystalRecord() {}

  /** The record's cell; none for the unit cube, which marks a structure that is no crystal. */
  static List<double[]> cell(String line, Path file, SourceRequest request) {
    List<String> words = TextFile.words(line.substring(NAME));
    List<double[]> cell = StatedCell.ofParameters(words.subList(0, Math.min(6, words.size())));
    String group = String.join("", words.subList(Math.min(6, words.size()), words.size()));
    if (line.length() >= ENDS[6] && cell.isEmpty()) {
      cell =
          StatedCell.ofParameters(
              IntStream.range(0, 6)
                  .mapToObj(i -> line.substring(ENDS[i], ENDS[i + 1]).strip())
                  .toList());
      group = line.substring(ENDS[6]).replace(" ", "");
    }
    if (cell.isEmpty() || (cell.get(0)[0] == 1 && cell.get(1)[1] == 1 && cell.get(2)[2] == 1)) {
      return List.of();
    }
    StatedCell.noteIfOpen(file, request);
    if (request.periodic() && !group.matches("(P1\\d?)?")) {
      request.notice(
          file
              + ": the space group is not P 1, but only the atoms that are listed are repeated, without their symmetry mates");
    }
    return cell;
  }
}
