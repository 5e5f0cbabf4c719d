package org.fractalfmm.api.source;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.kernel.Shape;
import org.jspecify.annotations.Nullable;

/** What a caller wants of a {@link PointSource}. Immutable: each {@code with} returns a copy. */
public final class SourceRequest {
  private final @Nullable Path file;
  private final @Nullable Shape shape;
  private final List<String> coordinates;
  private final List<String> charges;
  private final List<String> kept;
  private final OptionalInt dimension;
  private final Consumer<String> notices;

  /** The values of a request in the making, which start as the defaults. */
  private static final class RequestBuilder {
    @Nullable Path file;
    @Nullable Shape shape = Shape.SCALAR;
    List<String> coordinates = List.of();
    List<String> charges = List.of();
    List<String> kept = List.of();
    OptionalInt dimension = OptionalInt.empty();
    Consumer<String> notices = notice -> {};
  }

  private SourceRequest(RequestBuilder values) {
    file = values.file;
    shape = values.shape;
    coordinates = values.coordinates;
    charges = values.charges;
    kept = values.kept;
    dimension = values.dimension;
    notices = values.notices;
  }

  /** Real scalar charges, columns found by their names, notices ignored. */
  public static SourceRequest defaults() {
    return new SourceRequest(new RequestBuilder());
  }

  public SourceRequest withFile(Path path) {
    return changed(copy -> copy.file = path);
  }

  /** Asks for the charges that a kernel of this shape takes. */
  public SourceRequest withChargesFor(Shape kernel) {
    return changed(copy -> copy.shape = kernel);
  }

  /** Asks for points alone, as for targets. */
  public SourceRequest withoutCharges() {
    return changed(copy -> copy.shape = null);
  }

  public SourceRequest withCoordinateColumns(List<String> names) {
    return changed(copy -> copy.coordinates = List.copyOf(names));
  }

  public SourceRequest withChargeColumns(List<String> names) {
    return changed(copy -> copy.charges = List.copyOf(names));
  }

  /** Asks for these columns as {@link PointSet#kept}. A source without columns ignores it. */
  public SourceRequest withKeptColumns(List<String> names) {
    return changed(copy -> copy.kept = List.copyOf(names));
  }

  public SourceRequest withDimension(int axes) {
    if (axes < 1 || axes > 3) {
      throw new BadInputException("the dimension is 1, 2 or 3, not " + axes);
    }
    return changed(copy -> copy.dimension = OptionalInt.of(axes));
  }

  public SourceRequest withNotices(Consumer<String> listener) {
    return changed(copy -> copy.notices = listener);
  }

  /** The file to read, for a provider with extensions. The path {@code -} is standard input. */
  public Optional<Path> file() {
    return Optional.ofNullable(file);
  }

  /** The doubles in one charge, two for each complex component; 0 if none are wanted. */
  public int chargeSize() {
    return shape == null ? 0 : shape.charges() * shape.parts();
  }

  /** Whether the charges are complex. */
  public boolean complex() {
    return shape != null && shape.complex();
  }

  /** The columns that the user named as coordinates; empty to find them. */
  public List<String> coordinateColumns() {
    return coordinates;
  }

  /** The columns that the user named as charges; empty to find them. */
  public List<String> chargeColumns() {
    return charges;
  }

  /** The columns that the user wants carried along with the points. */
  public List<String> keptColumns() {
    return kept;
  }

  /** The number of coordinates, if the user stated it. */
  public OptionalInt dimension() {
    return dimension;
  }

  /** Tells the user of an assumption that the source made. */
  public void notice(String message) {
    notices.accept(message);
  }

  private SourceRequest changed(Consumer<RequestBuilder> change) {
    RequestBuilder copy = new RequestBuilder();
    copy.file = file;
    copy.shape = shape;
    copy.coordinates = coordinates;
    copy.charges = charges;
    copy.kept = kept;
    copy.dimension = dimension;
    copy.notices = notices;
    change.accept(copy);
    return new SourceRequest(copy);
  }
}
