package org.fractalfmm.io.read.ply;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.fractalfmm.api.source.PointSet;
import org.fractalfmm.api.source.SourceRequest;
import org.fractalfmm.io.read.text.Lines;
import org.fractalfmm.io.read.text.Numbers;
import org.fractalfmm.io.read.text.RowCollector;

/**
 * Reads ASCII PLY, which has a line for each record. Records other than vertices are checked too,
 * since that reveals a wrong count in the header.
 */
record AsciiPly(Lines lines) {
  PointSet read(SourceRequest request) throws IOException {
    PlyHeader header = PlyHeader.read(lines::next, lines.input().name());
    if (header.isBinary()) {
      throw lines.problem(
          "the header says binary, but the file was saved as text; export it again");
    }
    RowCollector vertices = new RowCollector(lines.input(), header.select(lines.input(), request));
    for (Element element : header.elements()) {
      for (long done = 0; done < element.count() && !element.properties().isEmpty(); done++) {
        List<String> words = lines.nextWords();
        if (words.isEmpty()) {
          throw lines.problem(element.shortfall(done));
        }
        List<String> scalars = scalars(element, words);
        if (element.isVertex()) {
          vertices.add(scalars, lines.number());
        }
      }
    }
    if (!lines.nextWords().isEmpty()) {
      throw lines.problem("the file goes on past the counts in its header; correct them");
    }
    return vertices.finish();
  }

  private List<String> scalars(Element element, List<String> words) {
    List<String> scalars = new ArrayList<>();
    long next = 0;
    for (Element.Property property : element.properties()) {
      if (next < words.size()) {
        String word = words.get((int) next);
        if (property.length() == null) {
          scalars.add(word);
        } else {
          next += lengthOf(property, word);
        }
      }
      next++;
    }
    if (next != words.size()) {
      throw lines.problem(
          "this %s has %s value(s), not %s; check the line, and the counts in the header"
              .formatted(element.name(), words.size(), next));
    }
    return scalars;
  }

  private int lengthOf(Element.Property list, String word) {
    double length = Numbers.parse(word);
    if (length < 0 || length != (int) length) {
      throw lines.problem(
          "%s must start with its length; check the line, and the counts in the header"
              .formatted(list.name()));
    }
    return (int) length;
  }
}
