package org.fractalfmm.io.read.ply;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.source.PointSet;
import org.fractalfmm.api.source.SourceRequest;
import org.fractalfmm.io.read.binary.NumberType;
import org.fractalfmm.io.read.columns.Column;
import org.fractalfmm.io.read.columns.RowStore;
import org.fractalfmm.io.read.columns.Selection;
import org.fractalfmm.io.read.input.Input;
import org.fractalfmm.io.read.input.Limits;
import org.fractalfmm.io.read.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Reads binary PLY, to its end if the types allow, since that reveals a wrong count in the header.
 */
final class BinaryPly {
  private final Input input;
  private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16).flip();

  BinaryPly(Input input) {
    this.input = input;
  }

  PointSet read(SourceRequest request) throws IOException {
    PlyHeader header = PlyHeader.read(this::headerLine, input.name());
    buffer.order(header.order());
    Selection selection = header.select(input, request);
    RowStore store = new RowStore(selection, input.demand());
    boolean hasVertices = false;
    for (Element element : header.elements()) {
      Optional<Element.Property> unknown =
          element.properties().stream().filter(property -> !property.hasKnownSize()).findFirst();
      if (unknown.isPresent() && element.count() > 0) {
        if (hasVertices) {
          return store.finish();
        }
        throw problem(
            "the size of the property %s, of type %s, is unknown, so no vertex can be found; save the file as ASCII"
                .formatted(unknown.get().name(), unknown.get().type().name()));
      }
      readRecords(element, selection, store);
      hasVertices |= element.isVertex();
    }
    requireEnd();
    return store.finish();
  }

  private void readRecords(Element element, Selection selection, RowStore store)
      throws IOException {
    List<Element.Property> scalars = element.scalars();
    ByteBuffer values = ByteBuffer.allocate(Long.BYTES * scalars.size()).order(buffer.order());
    double[] selected = new double[selection.fields().size()];
    for (long done = 0; done < element.count() && !element.properties().isEmpty(); done++) {
      try {
        readRecord(element, values);
      } catch (EOFException early) {
        throw new BadInputException(input.name() + ": " + element.shortfall(done), early);
      }
      if (element.isVertex()) {
        pick(selection, scalars, values, selected, done);
        store.add(
            selected, index -> number(scalars.get(index).type()).text(values, Long.BYTES * index));
      }
    }
  }

  private @Nullable String headerLine() throws IOException {
    StringBuilder line = new StringBuilder();
    while (line.length() <= Limits.LINE && has(1)) {
      char c = (char) Byte.toUnsignedInt(buffer.get());
      if (c == '\n') {
        return line.toString();
      }
      line.append(c);
    }
    return null;
  }

  /** Copies the bytes of each scalar, to every eighth place. */
  private void readRecord(Element element, ByteBuffer scalars) throws IOException {
    int filled = 0;
    for (Element.Property property : element.properties()) {
      PlyType lengthType = property.length();
      if (lengthType == null) {
        scalars.put(Long.BYTES * filled++, buffer, next(property.type()), property.type().bytes());
        continue;
      }
      double length = number(lengthType).at(buffer, next(lengthType));
      if (!(length >= 0)) {
        throw problem(
            "a list %s has the length %s; save the file again".formatted(property.name(), length));
      }
      for (long item = (long) length; item > 0; item--) {
        next(property.type());
      }
    }
  }

  private void pick(
      Selection selection,
      List<Element.Property> scalars,
      ByteBuffer values,
      double[] selected,
      long vertex) {
    for (int field = 0; field < selected.length; field++) {
      Column column = selection.fields().get(field).column();
      selected[field] =
          number(scalars.get(column.index()).type()).at(values, Long.BYTES * column.index());
      if (!selection.accepts(selected[field])) {
        throw problem(
            "in vertex %s, %s"
                .formatted(vertex + 1, Numbers.complaint(column.label(), selected[field])));
      }
    }
  }

  private static NumberType number(PlyType type) {
    return Objects.requireNonNull(type.number());
  }

  /** Refuses data after the last record, except for the line end that some programs add. */
  private void requireEnd() throws IOException {
    while (has(1)) {
      byte last = buffer.get();
      if (last != '\n' && last != '\r') {
        throw problem("the file goes on past the counts in its header; save it again");
      }
    }
  }

  /** Passes over a value, and returns where it is in the buffer. */
  private int next(PlyType type) throws IOException {
    if (!has(type.bytes())) {
      throw new EOFException();
    }
    int start = buffer.position();
    buffer.position(start + type.bytes());
    return start;
  }

  private boolean has(int bytes) throws IOException {
    if (buffer.remaining() < bytes) {
      buffer.compact();
      int read = input.bytes().readNBytes(buffer.array(), buffer.position(), buffer.remaining());
      buffer.position(buffer.position() + read).flip();
    }
    return buffer.remaining() >= bytes;
  }

  private BadInputException problem(String message) {
    return new BadInputException(input.name() + ": " + message);
  }
}
