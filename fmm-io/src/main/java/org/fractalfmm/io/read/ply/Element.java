package org.fractalfmm.io.read.ply;

import java.util.ArrayList;
import java.util.List;
import org.fractalfmm.io.read.columns.Column;
import org.jspecify.annotations.Nullable;

/** A kind of record in a PLY file, such as the vertices or the faces. */
record Element(String name, long count, List<Property> properties) {
  /**
   * A number, or a list of them.
   *
   * @param length the type of the number that gives a list's length; null if it is no list
   */
  record Property(String name, PlyType type, @Nullable PlyType length) {
    boolean hasKnownSize() {
      return type.bytes() > 0 && (length == null || length.bytes() > 0);
    }
  }

  boolean isVertex() {
    return name.equalsIgnoreCase("vertex");
  }

  /** The properties that are no lists. */
  List<Property> scalars() {
    return properties.stream().filter(property -> property.length() == null).toList();
  }

  /** A column for each scalar. Colours, normals and the like are not taken for charges. */
  List<Column> columns() {
    List<Column> columns = new ArrayList<>();
    for (Property scalar : scalars()) {
      columns.add(new Column(columns.size(), scalar.name(), Column.Type.ATTRIBUTE));
    }
    return columns;
  }

  /** What to say when the file ends after so many whole records. */
  String shortfall(long records) {
    return "the header promises %s of element %s, but the file ends after %s; save it again"
        .formatted(count, name, records);
  }
}
