package org.fractalfmm.io.read.npy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.io.read.columns.Column;
import org.fractalfmm.io.read.input.Limits;
import org.jspecify.annotations.Nullable;

/**
 * The fields of an array's element, from NumPy's description. Vectors and records are flattened.
 */
final class RecordLayout {
  /** As much as the most columns of complex numbers take. */
  private static final int MOST_BYTES = 16 * Limits.COLUMNS;

  private final Path file;
  private final List<NpyField> fields = new ArrayList<>();
  private int bytes;
  private int parts;

  RecordLayout(Path file, Object descr) {
    this.file = file;
    add("", descr);
    if (descr instanceof String code && (fields.isEmpty() || fields.get(0).number() == null)) {
      throw unknownType(code);
    }
    if (bytes == 0) {
      throw damaged(file);
    }
  }

  List<NpyField> fields() {
    return fields;
  }

  int bytes() {
    return bytes;
  }

  private void add(String name, Object descr) {
    if (++parts > 2 * Limits.COLUMNS || bytes > MOST_BYTES) {
      throw new BadInputException(
          file + ": an element has too many fields; save only those that are needed");
    }
    if (descr instanceof String code) {
      NpyField field = NpyField.of(name, code, bytes).orElseThrow(() -> unknownType(code));
      bytes += field.bytes();
      // Padding has no name.
      if (!name.isEmpty() || field.number() != null) {
        fields.add(field);
      }
    } else if (descr instanceof List<?> members) {
      members.forEach(member -> addMember(name.isEmpty() ? "" : name + "_", member));
    } else {
      throw damaged(file);
    }
  }

  /** A member is a name, or a title and a name; a type; and perhaps a shape. */
  private void addMember(String prefix, Object member) {
    if (!(member instanceof List<?> items) || items.size() < 2) {
      throw damaged(file);
    }
    Object name =
        items.get(0) instanceof List<?> titled && titled.size() == 2 ? titled.get(1) : items.get(0);
    double count =
        items.size() < 3
            ? 1
            : sizes(items.get(2), file).stream()
                .mapToDouble(size -> size)
                .reduce(1, (a, b) -> a * b);
    for (int part = 0; part < count; part++) {
      add(name.equals("") ? "" : Column.component(prefix + name, part, (int) count), items.get(1));
    }
  }

  static List<Long> sizes(@Nullable Object shape, Path file) {
    if (!(shape instanceof List<?> sizes) || !sizes.stream().allMatch(Long.class::isInstance)) {
      throw damaged(file);
    }
    return sizes.stream().map(Long.class::cast).toList();
  }

  private BadInputException unknownType(String code) {
    return new BadInputException(
        "%s holds type %s; save floats of up to 64 bits, integers or complex numbers"
            .formatted(file, code));
  }

  static BadInputException damaged(Path file) {
    return new BadInputException(file + ": the .npy header is damaged; save the array again");
  }
}
