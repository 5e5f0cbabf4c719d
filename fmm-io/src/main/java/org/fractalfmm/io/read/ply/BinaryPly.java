package org.fractalfmm.io.read.ply;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.source.PointSet;
import org.fractalfmm.api.source.SourceRequest;
import org.fractalfmm.io.read.columns.Column;
import org.fractalfmm.io.read.columns.RowStore;
import org.fractalfmm.io.read.columns.Selection;
import org.fractalfmm.io.read.input.Input;
import org.fractalfmm.io.read.input.Limits;
import org.jspecify.annotations.Nullable;

/** Reads binary PLY, always to its end, since that reveals a wrong count in the header. */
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
    double[] selected = new double[selection.fields().size()];
    for (Element element : header.elements()) {
      List<Element.Property> scalars = element.scalars();
      double[] values = new double[scalars.size()];
      for (long done = 0; done < element.count() && !element.properties().isEmpty(); done++) {
        try {
          readRecord(element, values);
        } catch (EOFException early) {
          throw new BadInputException(input.name() + ": " + element.shortfall(done), early);
        }
        if (element.isVertex()) {
          pick(selection, values, selected, done);
          store.add(selected, index -> scalars.get(index).type().text(values[index]));
        }
      }
    }
    requireEnd();
    return store.finish();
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

  private void readRecord(Element element, double[] scalars) throws IOException {
    int filled = 0;
    for (Element.Property property : element.properties()) {
      PlyType lengthType = property.length();
      if (lengthType == null) {
        scalars[filled++] = next(property.type());
        continue;
      }
      double length = next(lengthType);
      if (!(length >= 0)) {
        throw problem(
            "a list %s has the length %s; save the file again".formatted(property.name(), length));
      }
      for (long item = (long) length; item > 0; item--) {
        next(property.type());
      }
    }
  }

  private void pick(Selection selection, double[] values, double[] selected, long vertex) {
    for (int field = 0; field < selected.length; field++) {
      Column column = selection.fields().get(field).column();
      selected[field] = values[column.index()];
      if (!Double.isFinite(selected[field])) {
        throw problem(
            "in vertex %s, %s is %s, not a finite number"
                .formatted(vertex + 1, column.label(), selected[field]));
      }
    }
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

  private double next(PlyType type) throws IOException {
    if (!has(type.bytes())) {
      throw new EOFException();
    }
    return type.next(buffer);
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
