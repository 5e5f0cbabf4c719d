package org.fractalfmm.io.read.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fractalfmm.api.source.SourceRequest;
import org.fractalfmm.io.read.columns.Column;
import org.fractalfmm.io.read.columns.ColumnNames;
import org.fractalfmm.io.read.text.Numbers;
import org.fractalfmm.io.read.text.TextFile;

/** Finds the line above a table's numbers that names its columns. It may be a comment. */
final class HeaderSearch {
  /** What the coordinates cannot be, if it stands in their place. */
  private static final Pattern NO_COORDINATE = Pattern.compile("m|mass|q|charge|weight|id|index");

  /** Words that make a comment a sentence. */
  private static final Pattern PROSE =
      Pattern.compile("an|and|are|at|by|for|from|i[ns]|of|the|to|with");

  /** A word with any unit in brackets that follows it. */
  private static final Pattern WITH_UNIT =
      Pattern.compile("[^\\s(\\[]++(\\s*+[(\\[][^)\\]]{0,80}+[)\\]])?\\S*+");

  /** A column's number and name, as in "Column 2: x" or SExtractor's "2 X_IMAGE position". */
  private static final Pattern LISTED =
      Pattern.compile("(?i)(?:col(?:umn)?\\.?\\s*+)?\\(?(\\d{1,5})[\\s:.)=-]++(\\p{L}[\\w.]*+)");

  /** A header's line from 0, and its names. Row labels that it does not name have an empty one. */
  record HeaderLine(int line, List<String> names) {}

  private final LeadingLines leading;
  private final Path file;
  private final SourceRequest request;
  private final int first;
  private final int width;

  HeaderSearch(LeadingLines leading, Path file, SourceRequest request) {
    this.leading = leading;
    this.file = file;
    this.request = request;
    first = leading.firstRowOfNumbers();
    width = leading.usualWidth();
  }

  Optional<HeaderLine> find() {
    if (!request.header().orElse(true)) {
      return Optional.empty();
    }
    // The header is the last line above the numbers that names a wanted column...
    List<String> listed = listedInComments();
    for (int line = first - 1;
        line >= 0 && (listed.isEmpty() || !LeadingLines.isComment(leading.lines().get(line)));
        line--) {
      List<String> names = namesIn(line);
      if (names.stream().map(Column::key).anyMatch(this::isWanted)) {
        return Optional.of(new HeaderLine(line, withRowLabels(names)));
      }
    }
    // ...else the first line of words that is as wide as they are, or a comment beyond doubt.
    for (int line = 0; line < first; line++) {
      List<String> cells = leading.rows().get(line);
      boolean numbered = ColumnNames.areNumbered(cells.stream().map(Column::key).toList());
      List<String> names = numbered ? withRowLabels(cells) : cells;
      if (names.size() >= Math.max(1, width)
          && LeadingLines.numbersIn(cells) == 0
          && !leading.isMissingRow(line)) {
        return Optional.of(new HeaderLine(line, names));
      }
    }
    return lastComment().flatMap(line -> commentAsHeader(line, listed));
  }

  private boolean isWanted(String key) {
    List<String> coordinates = request.coordinateColumns();
    Stream<String> stated =
        Stream.concat(
            coordinates.stream().limit(1),
            request.wantsUnitCharges() ? Stream.of() : request.chargeColumns().stream());
    return (coordinates.isEmpty() && ColumnNames.isFirstAxis(key))
        || (!Numbers.isNumeric(key) && stated.map(Column::key).anyMatch(key::equals));
  }

  /** R names no column for its row labels, which are quoted, words, or the numbers of the rows. */
  List<String> withRowLabels(List<String> names) {
    List<List<String>> rows =
        leading.rowsFrom(LeadingLines.numbersIn(names) == names.size() ? first + 1 : first);
    if (rows.isEmpty()
        || rows.stream().mapToInt(List::size).max().orElseThrow() != names.size() + 1) {
      return names;
    }
    boolean quoted = TextFile.trim(leading.lines().get(first)).startsWith("\"");
    if (!quoted && Cells.areNumeric(rows, 0) && !Cells.count(rows, 0)) {
      return names;
    }
    request.notice(file + ": the header is one name short, so column 1 is taken for row labels");
    return Stream.concat(Stream.of(""), names.stream()).toList();
  }

  /** The names that a line would give. A comment gives them only if it is as wide as the rows. */
  private List<String> namesIn(int line) {
    String text = leading.lines().get(line);
    if (!LeadingLines.isComment(text)) {
      List<String> cells = leading.rows().get(line);
      boolean spaced = leading.separator() == Rows.BLANKS && cells.size() > width;
      return spaced ? fitting(text).orElse(cells) : cells;
    }
    String uncommented = LeadingLines.uncommented(text);
    return fitting(uncommented)
        .or(() -> fitting(uncommented.replaceFirst("^[^:=]*[:=]", "")))
        .orElse(List.of());
  }

  /** The first way to split a text that gives a name for each column. */
  private Optional<List<String>> fitting(String text) {
    Stream<List<String>> separated =
        Stream.of(leading.separator(), ',', '\t', ';', Rows.BLANKS)
            .map(separator -> Rows.split(text, separator));
    List<String> withUnits = WITH_UNIT.matcher(text).results().map(MatchResult::group).toList();
    return Stream.concat(separated, Stream.of(withUnits, List.of(text.strip().split("\\s{2,}"))))
        .filter(names -> names.size() == width || (width == 0 && names.size() > 1))
        .map(
            names ->
                names.stream().map(name -> name.replaceFirst("^\\(?\\d+[:)](?=.)", "")).toList())
        .filter(names -> names.stream().noneMatch(name -> name.matches("[(\\[].*")))
        .findFirst();
  }

  /** The names in comments that list a column a line, if they list all. */
  private List<String> listedInComments() {
    List<String> names = new ArrayList<>();
    for (String line : leading.lines().subList(0, first)) {
      Matcher entry = LISTED.matcher(LeadingLines.uncommented(line));
      if (LeadingLines.isComment(line)
          && entry.lookingAt()
          && Integer.parseInt(entry.group(1)) == names.size() + 1) {
        names.add(entry.group(2));
      }
    }
    return names.size() == width ? names : List.of();
  }

  private Optional<Integer> lastComment() {
    return IntStream.range(0, first)
        .filter(line -> leading.rows().get(line).isEmpty())
        .filter(
            line ->
                LeadingLines.uncommented(leading.lines().get(line))
                    .chars()
                    .anyMatch(Character::isLetter))
        .boxed()
        .reduce((earlier, later) -> later);
  }

  /** A comment that names no wanted column is the header only if it rules out the usual order. */
  private Optional<HeaderLine> commentAsHeader(int line, List<String> listed) {
    List<String> names = listed.isEmpty() ? namesIn(line) : listed;
    List<String> keys = names.stream().map(Column::key).toList();
    boolean fits = !names.isEmpty() && keys.stream().noneMatch(PROSE.asMatchPredicate());
    if (fits
        && (request.header().isPresent()
            || keys.stream().anyMatch(this::isWanted)
            || keys.stream()
                .limit(request.dimension().orElse(3))
                .anyMatch(NO_COORDINATE.asMatchPredicate()))) {
      return Optional.of(new HeaderLine(line, names));
    }
    List<String> words =
        List.of(leading.lines().get(line).toLowerCase(Locale.ROOT).split("[\\W_]+"));
    Pattern axis = Pattern.compile(words.contains("y") ? "x" : "pos|xyz");
    int position =
        IntStream.range(0, words.size())
            .filter(i -> axis.matcher(words.get(i)).matches())
            .findFirst()
            .orElse(-1);
    boolean axes = position >= 0;
    if (axes
        && request.coordinateColumns().isEmpty()
        && words.subList(0, position).stream().anyMatch(NO_COORDINATE.asMatchPredicate())) {
      throw TextFile.problem(
          file,
          line + 1,
          "this looks like a header in which x is not first, but its names do not fit the %s columns; choose with --coords and --charges, by number from 1"
              .formatted(width));
    }
    if (fits || axes) {
      request.notice(
          "%s: line %s looks like a header, but names no x, y and z to fit, and is not used; --coords and --charges choose columns"
              .formatted(file, line + 1));
    }
    return Optional.empty();
  }
}
