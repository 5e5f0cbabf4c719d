package org.fractalfmm.api.source;

import java.nio.charset.Charset;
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
  private final boolean skipsMissing;
  private final Optional<Boolean> header;
  private final Optional<Boolean> transposed;
  private final Optional<Charset> encoding;
  private final boolean values;
  private final boolean periodic;
  private final List<List<String>> preferred;

  /** The values of a request in the making, which start as the defaults. */
  private static final class RequestBuilder {
    @Nullable Path file;
    @Nullable Shape shape = Shape.SCALAR;
    List<String> coordinates = List.of();
    List<String> charges = List.of();
    List<String> kept = List.of();
    OptionalInt dimension = OptionalInt.empty();
    Consumer<String> notices = notice -> {};
    boolean skipsMissing;
    Optional<Boolean> header = Optional.empty();
    Optional<Boolean> transposed = Optional.empty();
    Optional<Charset> encoding = Optional.empty();
    boolean values;
    boolean periodic;
    List<List<String>> preferred = List.of();
  }

  private SourceRequest(RequestBuilder values) {
    file = values.file;
    shape = values.shape;
    coordinates = values.coordinates;
    charges = values.charges;
    kept = values.kept;
    dimension = values.dimension;
    notices = values.notices;
    skipsMissing = values.skipsMissing;
    header = values.header;
    transposed = values.transposed;
    encoding = values.encoding;
    this.values = values.values;
    periodic = values.periodic;
    preferred = values.preferred;
  }

  /**
   * {@return a request for real scalar charges, which finds columns by name and ignores notices}
   */
  public static SourceRequest defaults() {
    return new SourceRequest(new RequestBuilder());
  }

  /**
   * Names the file to read.
   *
   * @param path the file, or {@code -} for standard input
   * @return a copy with that file
   */
  public SourceRequest withFile(Path path) {
    return changed(copy -> copy.file = path);
  }

  /**
   * Asks for the charges that a kernel takes.
   *
   * @param kernel the kernel's shape
   * @return a copy that asks for such charges
   */
  public SourceRequest withChargesFor(Shape kernel) {
    return changed(copy -> copy.shape = kernel);
  }

  /**
   * Asks for values to be fitted. They come as real scalar charges, but none is assumed where there
   * is no column.
   *
   * @return a copy that asks for values
   */
  public SourceRequest withValues() {
    return withChargesFor(Shape.SCALAR).changed(copy -> copy.values = true);
  }

  /**
   * Says whether the sum will be periodic. If not, a source with a {@linkplain PointSet#cell cell}
   * may give a notice.
   *
   * @param repeats true if it will be
   * @return a copy that says so
   */
  public SourceRequest withPeriodic(boolean repeats) {
    return changed(copy -> copy.periodic = repeats);
  }

  /**
   * Suggests the columns that hold the coordinates, in case none are chosen. A source may ignore
   * it.
   *
   * @param choices lists of a name for each axis; the first that the source has in full is taken
   * @return a copy with those suggestions
   */
  public SourceRequest withPreferredCoordinates(List<List<String>> choices) {
    return changed(copy -> copy.preferred = choices.stream().map(List::copyOf).toList());
  }

  /**
   * Asks for points alone, as for targets.
   *
   * @return a copy that asks for no charges
   */
  public SourceRequest withoutCharges() {
    return changed(copy -> copy.shape = null);
  }

  /**
   * Chooses the columns that hold the coordinates.
   *
   * @param names a column for each axis, by name or by number from 1; empty to let the source find
   *     them
   * @return a copy with those columns
   */
  public SourceRequest withCoordinateColumns(List<String> names) {
    return changed(copy -> copy.coordinates = List.copyOf(names));
  }

  /**
   * Chooses the columns that hold the charges.
   *
   * @param names columns by name or by number from 1, {@link #chargeSize} for each right-hand side;
   *     empty to let the source find them; or "none" alone for {@link #wantsUnitCharges}
   * @return a copy with those columns
   */
  public SourceRequest withChargeColumns(List<String> names) {
    return changed(copy -> copy.charges = List.copyOf(names));
  }

  /**
   * Asks for columns to be carried along as {@link PointSet#kept}. A source without columns ignores
   * it.
   *
   * @param names columns by name or by number from 1
   * @return a copy with those columns
   */
  public SourceRequest withKeptColumns(List<String> names) {
    return changed(copy -> copy.kept = List.copyOf(names));
  }

  /**
   * States how many coordinates a point has, which the source otherwise decides.
   *
   * @param axes 1, 2 or 3
   * @return a copy with that dimension
   * @throws BadInputException for any other number
   */
  public SourceRequest withDimension(int axes) {
    if (axes < 1 || axes > 3) {
      throw new BadInputException("the dimension is 1, 2 or 3, not " + axes);
    }
    return changed(copy -> copy.dimension = OptionalInt.of(axes));
  }

  /**
   * Sets whether a row is left out if a column that is used is empty, NA or NaN there. By default
   * such a row is an error.
   *
   * @param skip true to leave such rows out, and list them in {@link PointSet#skipped}
   * @return a copy with that choice
   */
  public SourceRequest withMissingSkipped(boolean skip) {
    return changed(copy -> copy.skipsMissing = skip);
  }

  /**
   * States whether a table has a header, which the source otherwise decides.
   *
   * @param present true if it has one, even of numbers; false to take its columns by position
   * @return a copy with that statement
   */
  public SourceRequest withHeader(boolean present) {
    return changed(copy -> copy.header = Optional.of(present));
  }

  /**
   * States how an array or table lies. Unless that is stated, one that seems to have a column for
   * each point is refused.
   *
   * @param byColumn true if it has a column for each point, false if it has a row
   * @return a copy with that statement
   */
  public SourceRequest withTransposed(boolean byColumn) {
    return changed(copy -> copy.transposed = Optional.of(byColumn));
  }

  /**
   * States the encoding of text that has no byte-order mark.
   *
   * @param charset such as a legacy code page
   * @return a copy with that encoding
   */
  public SourceRequest withEncoding(Charset charset) {
    return changed(copy -> copy.encoding = Optional.of(charset));
  }

  /**
   * Sets who hears of the assumptions that the source makes. By default nobody does.
   *
   * @param listener called with the message of each {@link #notice}
   * @return a copy with that listener
   */
  public SourceRequest withNotices(Consumer<String> listener) {
    return changed(copy -> copy.notices = listener);
  }

  /**
   * Gives the file to read, for a provider with extensions.
   *
   * @return the path, if one was named; {@code -} is standard input
   */
  public Optional<Path> file() {
    return Optional.ofNullable(file);
  }

  /** {@return the doubles in one charge, two for each complex component; 0 if none are wanted} */
  public int chargeSize() {
    return shape == null ? 0 : shape.charges() * shape.parts();
  }

  /** {@return whether the sum will be periodic} */
  public boolean periodic() {
    return periodic;
  }

  /** {@return whether the charges are values to be fitted} */
  public boolean wantsValues() {
    return values && shape != null;
  }

  /** {@return the names to try first for the coordinates, if the user has chosen none} */
  public List<List<String>> preferredCoordinates() {
    return preferred;
  }

  /** {@return whether complex charges are wanted} */
  public boolean complex() {
    return shape != null && shape.complex();
  }

  /**
   * {@return the columns that the user named as coordinates; empty if the source is to find them}
   */
  public List<String> coordinateColumns() {
    return coordinates;
  }

  /** {@return the columns that the user named as charges; empty if the source is to find them} */
  public List<String> chargeColumns() {
    return charges;
  }

  /** {@return the columns that the user wants carried along with the points} */
  public List<String> keptColumns() {
    return kept;
  }

  /** {@return the number of coordinates, if the user stated it} */
  public OptionalInt dimension() {
    return dimension;
  }

  /**
   * {@return whether the charges' only column is "none": each is 1, unless a column has that name}
   */
  public boolean wantsUnitCharges() {
    return charges.size() == 1 && charges.get(0).equalsIgnoreCase("none");
  }

  /** {@return whether rows with a missing value are to be left out} */
  public boolean skipsMissing() {
    return skipsMissing;
  }

  /** {@return whether a table has a header, if the user stated it} */
  public Optional<Boolean> header() {
    return header;
  }

  /** {@return whether there is a column for each point, if the user stated it} */
  public Optional<Boolean> transposed() {
    return transposed;
  }

  /** {@return the encoding of text, if the user stated it} */
  public Optional<Charset> encoding() {
    return encoding;
  }

  /**
   * Tells the user of an assumption that the source made.
   *
   * @param message one line that says what was assumed
   */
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
    copy.skipsMissing = skipsMissing;
    copy.header = header;
    copy.transposed = transposed;
    copy.encoding = encoding;
    copy.values = values;
    copy.periodic = periodic;
    copy.preferred = preferred;
    change.accept(copy);
    return new SourceRequest(copy);
  }
}
