package org.fractalfmm.io.read.table;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import org.fractalfmm.io.read.text.Lines;
import org.fractalfmm.io.read.text.Numbers;

/** Rewrites a table that has a column for each point, so that it has a row for each. */
final class TransposedText {
  private TransposedText() {}

  static Lines of(Lines lines, LeadingLines leading) throws IOException {
    int preamble = TableDialect.withoutHeader(leading).preamble();
    for (int line = 0; line < preamble; line++) {
      lines.next();
    }
    List<List<String>> rows = new ArrayList<>();
    for (String line = lines.next(); line != null; line = lines.next()) {
      if (!line.isBlank() && !LeadingLines.isComment(line)) {
        rows.add(Rows.splitWhole(line, leading.separator()));
        if (rows.get(rows.size() - 1).size() != rows.get(0).size()) {
          throw lines.problem(
              "the row has %s cell(s), but the first has %s"
                  .formatted(rows.get(rows.size() - 1).size(), rows.get(0).size()));
        }
      }
    }
    StringBuilder text = new StringBuilder();
    for (int column = 0; !rows.isEmpty() && column < rows.get(0).size(); column++) {
      for (List<String> row : rows) {
        String cell = row.get(column);
        text.append(
                cell.isEmpty() || Numbers.isNumeric(cell)
                    ? cell
                    : '"' + cell.replace("\"", "\"\"") + '"')
            .append(';');
      }
      text.setCharAt(text.length() - 1, '\n');
    }
    return new Lines(lines.input(), new BufferedReader(new StringReader(text.toString())));
  }
}
