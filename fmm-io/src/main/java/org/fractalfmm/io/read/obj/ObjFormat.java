package org.fractalfmm.io.read.obj;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.fractalfmm.api.source.PointSet;
import org.fractalfmm.api.source.SourceRequest;
import org.fractalfmm.io.read.FileFormat;
import org.fractalfmm.io.read.columns.Column;
import org.fractalfmm.io.read.columns.ColumnRules;
import org.fractalfmm.io.read.columns.Selection;
import org.fractalfmm.io.read.input.Input;
import org.fractalfmm.io.read.text.Lines;
import org.fractalfmm.io.read.text.Numbers;
import org.fractalfmm.io.read.text.RowCollector;
import org.fractalfmm.io.read.text.TextFile;

/** Wavefront OBJ: a point for each vertex. */
public final class ObjFormat implements FileFormat {
  private static final List<Column> COLUMNS = Column.named(Column.Type.REAL, 0, "x", "y", "z");

  /**
   * How many numbers a vertex may have: the coordinates alone, or with a spline's weight, or with a
   * colour of 3 or 4 numbers.
   */
  private static final Set<Integer> VERTEX_SIZES = Set.of(3, 4, 6, 7);

  private static final int MOST_WORDS = 1 + Collections.max(VERTEX_SIZES);

  /** For {@link java.util.ServiceLoader}. */
  public ObjFormat() {}

  @Override
  public String name() {
    return "obj";
  }

  @Override
  public String description() {
    return "the vertices of a Wavefront mesh";
  }

  @Override
  public List<String> plainExtensions() {
    return List.of(".obj");
  }

  @Override
  public PointSet read(Input input, SourceRequest request) throws IOException {
    Lines lines = new Lines(input);
    Selection selection = ColumnRules.select(input.name(), COLUMNS, request);
    RowCollector vertices =
        new RowCollector(input, selection, false, line -> line.startsWith("v "));
    boolean anyStatement = false;
    boolean continued = false;
    for (String line = lines.next(); line != null; line = lines.next()) {
      List<String> words = statement(line, lines);
      if (words.isEmpty()) {
        continue;
      }
      if (words.get(0).equalsIgnoreCase("v")) {
        if (!VERTEX_SIZES.contains(words.size() - 1)) {
          throw lines.problem(
              "a vertex is v, x, y, z and perhaps a colour, but here %s value(s) follow v"
                  .formatted(words.size() - 1));
        }
        vertices.add(words.subList(1, words.size()), lines.number());
      } else if (!continued && isDamagedVertex(words.get(0))) {
        throw lines.problem("a vertex starts with v and a space; correct the line or put # first");
      }
      anyStatement = true;
      continued = words.get(words.size() - 1).endsWith("\\");
    }
    PointSet set = vertices.finish();
    if (set.points().size() == 0) {
      if (anyStatement) {
        throw lines.problem("this is not an OBJ mesh: no line starts with v and a space");
      }
      request.notice(input.name() + ": there are no vertices");
    }
    return set;
  }

  /**
   * The words of a line, and of those that a backslash joins to a vertex. In any other statement
   * that may just end a Windows path.
   */
  private static List<String> statement(String line, Lines lines) throws IOException {
    List<String> words = new ArrayList<>();
    for (String part = line; part != null; part = lines.next()) {
      int comment = part.indexOf('#');
      String text = TextFile.trim(comment < 0 ? part : part.substring(0, comment));
      boolean goesOn =
          text.endsWith("\\")
              && words.size() < MOST_WORDS
              && (!words.isEmpty() || text.matches("[vV][\\s\\\\].*"));
      words.addAll(TextFile.words(goesOn ? text.substring(0, text.length() - 1) : text));
      if (!goesOn) {
        break;
      }
    }
    return words;
  }

  /** Whether a line's first word suggests a vertex whose v is lost, or has run into its x. */
  private static boolean isDamagedVertex(String first) {
    return Numbers.isNumeric(first.startsWith("v") ? first.substring(1) : first);
  }
}
