package org.fractalfmm.io.read.columns;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the name of a column says of it. Each method takes a {@link Column#key}. */
public final class ColumnNames {
  private static final Pattern CHARGE = Pattern.compile("q|charge|m|mass|w|weight");
  private static final Pattern MASS = Pattern.compile("m|mass|masses|w|weights?");

  /** As quantum chemists name them, mostly by the method. */
  private static final Pattern PARTIAL_CHARGE =
      Pattern.compile(
          ".*[_ .]charges?|charges|(q_?)?(mulliken|hirshfeld|l(o|oe)wdin|bader|r?esp|chelpg|cm5|mbis|ddec6?|gasteiger)");

  /** As pandas, R, readr and Arrow call the row labels that were saved earlier. */
  private static final Pattern INDEX =
      Pattern.compile(
          "|unnamed: \\d+(\\.\\d+)?|index|level_\\d|__index_level_\\d+__|\\.\\.\\.\\d+|x\\.\\d+|row[_. ]?names");

  private static final Pattern IDENTIFIER =
      Pattern.compile(
          "(.*[_ .-]|obj|object|particle|point|node|atom|source|star|halo|gal|row|uu|[fgopu])?(ids?|idx|index|no\\.?|nr\\.?|key)|#|x|i|number|serial|row|node");

  private static final Pattern UNLIKE_A_CHARGE =
      Pattern.compile(
          "v[_ .]?[xyzr]|vel(ocity|ocities)?([_ .]?[xyz]|[_ .].*)?|speed|time(stamp)?|step|frame|radius|type|class|label|tag|group|red|green|blue|rgba?|colou?r");

  private static final String POSITION =
      "(?:pos|positions?|coords?|coordinates?|points?|loc|location|sources|vertices|xyz)";
  private static final String LENGTH = "(?:[kcmun]?m|[kmg]?pc|au|ft|a|ang|angstrom|bohr)";

  /** Its second group is the axis, as in pos_x, xcoord, x_kpc and ParaView's Points:0. */
  private static final Pattern AXIS =
      Pattern.compile(
          "(%1$s[_ .:-]?|[rx]_|)([xyz]|(?<=[_:])[012])([_ .-]?%1$s|[_ ./-]%2$s|)"
              .formatted(POSITION, LENGTH));

  /** As pandas, R, MATLAB, Polars, Spark and NumPy number columns that have no name. */
  private static final Pattern NUMBERED =
      Pattern.compile("(|v|x|var|col|column|_c|f|field)[_ ]?\\d+");

  /**
   * A name of a coordinate.
   *
   * @param family what it shares with the names of the other axes
   */
  record AxisName(String family, int axis) {}

  private ColumnNames() {}

  static boolean isCharge(String key) {
    return CHARGE.matcher(key).matches();
  }

  static boolean isMass(String key) {
    return MASS.matcher(key).matches();
  }

  static boolean isPartialCharge(String key) {
    return PARTIAL_CHARGE.matcher(key).matches();
  }

  public static boolean isIndex(String key) {
    return INDEX.matcher(key).matches();
  }

  /** An x that is no coordinate is one too: R gives that name to the row labels that it reads. */
  static boolean isIdentifier(String key) {
    return isIndex(key) || IDENTIFIER.matcher(key).matches();
  }

  static boolean isUnlikeACharge(String key) {
    return UNLIKE_A_CHARGE.matcher(key).matches();
  }

  public static boolean isFirstAxis(String key) {
    return axis(key).filter(name -> name.axis() == 0).isPresent();
  }

  static Optional<AxisName> axis(String key) {
    Matcher parts = AXIS.matcher(key);
    return parts.matches()
        ? Optional.of(
            new AxisName(
                parts.group(1) + "*" + parts.group(3), "xyz012".indexOf(parts.group(2)) % 3))
        : Optional.empty();
  }

  /** Whether the names only number their columns, as 0, 1, 2 or V1, V2, V3 do. */
  public static boolean areNumbered(List<String> keys) {
    return keys.stream().allMatch(key -> NUMBERED.matcher(key).matches())
        && keys.stream().map(key -> key.replaceFirst("\\d+$", "")).distinct().count() == 1;
  }
}
