package org.fractalfmm.spark.partition;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/** What a partition receives from one place: boundary points, and expansions of separated cells. */
public record Parcel(List<ChargedPoints> points, List<Expansion> expansions)
    implements Serializable {
  /** All of it, as sources. */
  public Stream<ChargedPoints> sources(Expander expander) {
    return Stream.concat(points.stream(), expansions.stream().map(expander::sources));
  }
}
