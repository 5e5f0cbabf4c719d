package org.fractalfmm.io.read.ply;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.source.SourceRequest;
import org.fractalfmm.io.read.columns.ColumnRules;
import org.fractalfmm.io.read.columns.Selection;
import org.fractalfmm.io.read.input.Input;
import org.fractalfmm.io.read.input.Limits;
import org.fractalfmm.io.read.text.TextFile;
import org.jspecify.annotations.Nullable;

/** The lines from "ply" to "end_header". */
final class PlyHeader {
  /** Gives the next line, or null at the end. */
  interface LineSource {
    @Nullable String next() throws IOException;
  }

  private final Path file;
  private final List<Element> elements = new ArrayList<>();
  private String format = "";
  private long line;

  private PlyHeader(Path file) {
    this.file = file;
  }

  static PlyHeader read(LineSource lines, Path file) throws IOException {
    PlyHeader header = new PlyHeader(file);
    if (!String.join(" ", header.nextWords(lines)).equalsIgnoreCase("ply")) {
      throw header.problem("this is not PLY, which starts with the line \"ply\"");
    }
    List<String> words = header.nextWords(lines);
    for (; !words.get(0).equalsIgnoreCase("end_header"); words = header.nextWords(lines)) {
      header.declare(words);
    }
    if (header.elements.stream().filter(Element::isVertex).count() != 1) {
      throw header.problem("the header must have one line \"element vertex COUNT\"");
    }
    return header;
  }

  List<Element> elements() {
    return elements;
  }

  Element vertices() {
    return elements.stream().filter(Element::isVertex).findAny().orElseThrow();
  }

  boolean isBinary() {
    return format.startsWith("binary");
  }

  ByteOrder order() {
    return format.equals("binary_big_endian") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
  }

  /** Chooses the columns, and refuses vertices that the file or the heap cannot hold. */
  Selection select(Input input, SourceRequest request) {
    Element vertices = vertices();
    int leastBytes =
        vertices.scalars().stream().mapToInt(p -> isBinary() ? p.type().bytes() : 2).sum();
    if (!input.mayHold((double) vertices.count() * leastBytes)) {
      throw new BadInputException(
          "%s: the header promises %s vertices, more than the file can hold; save it again"
              .formatted(file, vertices.count()));
    }
    Selection selection = ColumnRules.select(file, vertices.columns(), request);
    input.demand().require(vertices.count(), selection.bytesARow());
    return selection;
  }

  private List<String> nextWords(LineSource lines) throws IOException {
    List<String> words = List.of();
    while (words.isEmpty()) {
      String text = lines.next();
      if (++line > 2 * Limits.COLUMNS || text == null) {
        throw problem("a PLY header runs from \"ply\" to \"end_header\", but this has no end");
      }
      words = TextFile.words(text);
    }
    return words;
  }

  private void declare(List<String> words) {
    switch (words.get(0).toLowerCase(Locale.ROOT)) {
      case "format" -> declareFormat(words);
      case "element" -> declareElement(words);
      case "property" -> declareProperty(words);
      case "comment", "obj_info" -> {}
      default -> throw problem("expected format, element, property, comment or end_header");
    }
  }

  private void declareFormat(List<String> words) {
    format = words.size() < 2 ? "" : words.get(1).toLowerCase(Locale.ROOT);
    if (!format.matches("ascii|binary_(little|big)_endian")) {
      throw problem("the format must be ascii, binary_little_endian or binary_big_endian");
    }
  }

  private void declareElement(List<String> words) {
    if (format.isEmpty()) {
      throw problem("a line such as \"format ascii 1.0\" must come first");
    }
    if (words.size() != 3 || !words.get(2).matches("\\d{1,18}")) {
      throw problem("expected \"element NAME COUNT\"");
    }
    elements.add(new Element(words.get(1), Long.parseLong(words.get(2)), new ArrayList<>()));
  }

  private void declareProperty(List<String> words) {
    boolean list = words.size() >= 5 && words.get(1).equalsIgnoreCase("list");
    if (elements.isEmpty() || words.size() < 3) {
      throw problem(
          "expected \"property TYPE NAME\" or \"property list TYPE TYPE NAME\", after an element");
    }
    int first = list ? 4 : 2;
    String name = String.join(" ", words.subList(first, words.size()));
    PlyType length = list ? PlyType.of(words.get(2)) : null;
    List<Element.Property> properties = elements.get(elements.size() - 1).properties();
    properties.add(new Element.Property(name, PlyType.of(words.get(first - 1)), length));
  }

  private BadInputException problem(String message) {
    return TextFile.problem(file, line, message);
  }
}
