package org.fractalfmm.io.read.columns;

import static org.fractalfmm.io.read.columns.FileColumns.where;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.fractalfmm.api.source.SourceRequest;

/** Decides which columns are charges. With none, each charge is 1. */
record ChargeRules(FileColumns columns, SourceRequest request) {
  private static final Set<Column.Type> NO_CANDIDATES =
      Set.of(Column.Type.TEXT, Column.Type.ATTRIBUTE);

  /** The names of a symmetric matrix's entries, in the order in which charges have them. */
  private static final String SYMMETRIC = "(.*)xx,\\1yy,\\1zz,\\1xy,\\1xz,\\1yz";

  private static final String CHOOSE =
      "choose with --charges, or give --charges none for charges of 1";

  List<Column> choose(List<Column> coordinates) {
    if (request.wantsUnitCharges() && !columns.has("none")) {
      return List.of();
    }
    if (!request.chargeColumns().isEmpty()) {
      return withOrderNoted(columns.findAll(request.chargeColumns(), "--charges"));
    }
    List<Column> others = where(columns.data(), column -> !coordinates.contains(column));
    List<Column> chosen = columns.named() ? byName(others) : byPosition(others);
    if (chosen.isEmpty()) {
      String unused = others.isEmpty() ? "" : " (not used: " + Column.labels(others) + ")";
      columns.notice("there is no column of charges" + unused + ", so each charge is 1");
    }
    return chosen;
  }

  /** Six columns are easily given in another order, or as a density and a normal. */
  private List<Column> withOrderNoted(List<Column> chosen) {
    String keys = keys(chosen);
    if (request.chargeSize() == 6
        && !request.complex()
        && keys.matches("([^,]*[xyz](,|$)){6}")
        && !keys.matches(SYMMETRIC)) {
      columns.notice(
          "the charges are %s in that order, where a symmetric matrix is taken as xx, yy, zz, xy, xz, yz"
              .formatted(Column.labels(chosen)));
    }
    return chosen;
  }

  /**
   * Puts the components of a vector or a symmetric matrix in order, and leaves other columns be.
   */
  private List<Column> inOrder(List<Column> candidates) {
    List<Column> sorted = new ArrayList<>(candidates);
    sorted.sort(
        Comparator.comparing((Column column) -> column.key().matches(".*(xy|xz|yz)"))
            .thenComparing(Column::key));
    return !request.complex() && !areComponents(candidates) && areComponents(sorted)
        ? sorted
        : candidates;
  }

  private static String keys(List<Column> chosen) {
    return String.join(",", chosen.stream().map(Column::key).toList());
  }

  static boolean isCandidate(Column column) {
    return !NO_CANDIDATES.contains(column.type());
  }

  private List<Column> byPosition(List<Column> others) {
    List<Column> text = where(others, column -> column.type() == Column.Type.TEXT);
    if (!text.isEmpty()) {
      columns.notice("the text in " + Column.labels(text) + " is not used");
    }
    return where(others, ChargeRules::isCandidate);
  }

  private List<Column> byName(List<Column> others) {
    List<Column> certain = where(others, this::isNamedAsCharge);
    // A mass is not the charge beyond doubt where there are electric charges too.
    boolean electric = certain.stream().anyMatch(column -> !ColumnNames.isMass(column.key()));
    List<Column> named =
        where(
            others,
            column ->
                isNamedAsCharge(column)
                    || (!electric
                        && column.type() != Column.Type.TEXT
                        && ColumnNames.isPartialCharge(column.key())));
    List<Column> numeric =
        inOrder(
            where(
                others, column -> isCandidate(column) && !ColumnNames.isIdentifier(column.key())));
    List<Column> candidates = !named.isEmpty() && !areComponents(numeric) ? named : numeric;
    if (candidates.size() > 1 && !areComponents(candidates)) {
      throw columns.problem(
          "any of %s could be the charges%s; %s"
              .formatted(
                  Column.labels(candidates),
                  candidates.size() < request.chargeSize()
                      ? ", but this kernel takes " + request.chargeSize() + " columns"
                      : "",
                  CHOOSE));
    }
    if (candidates.stream().anyMatch(column -> ColumnNames.isUnlikeACharge(column.key()))) {
      throw columns.problem(
          "nothing but %s could be the charges, which is unlikely; %s"
              .formatted(Column.labels(candidates), CHOOSE));
    }
    if (!candidates.isEmpty() && !candidates.equals(certain)) {
      columns.notice("the charges are taken from " + Column.labels(candidates));
    }
    return candidates;
  }

  /** Beside u and v, a w is a velocity or a texture's coordinate. */
  private boolean isNamedAsCharge(Column column) {
    String key = column.key();
    return column.type() == Column.Type.CHARGE
        || (ColumnNames.isCharge(key)
            && !(key.equals("w") && columns.has("u") && columns.has("v")));
  }

  /**
   * Whether the names spell out one charge of the wanted kind: px, py, pz, or q_re, q_im, or sxx to
   * syz.
   */
  private boolean areComponents(List<Column> candidates) {
    String keys = keys(candidates);
    return candidates.size() == request.chargeSize()
        && (request.complex()
            ? keys.matches("[^,]*,[^,]*im(ag)?")
            : keys.matches("(.*)x,\\1y(,\\1z)?") || keys.matches(SYMMETRIC));
  }
}
