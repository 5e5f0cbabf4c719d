package org.fractalfmm.spark.partition;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.fractalfmm.tree.CellPoints;
import org.fractalfmm.tree.Cube;
import org.fractalfmm.tree.Tree;

/** One partition's upward pass, which yields the expansions and points that the others need. */
public final class Exports {
  private final Routes routes;
  private final Expander expander;
  private final Map<Integer, Expansion> shares = new TreeMap<>();
  private final Map<Integer, Parcel> parcels = new TreeMap<>();

  public Exports(Routes routes, Expander expander, ChargedPoints sources) {
    this.routes = routes;
    this.expander = expander;
    routes
        .top()
        .group(sources)
        .forEach(
            (block, members) -> {
              ChargedPoints inside = sources.select(members);
              passUp(block, inside);
              if (routes.details()[block].length > 0) {
                new Boundary(routes.top().region(block), inside).sendTo(routes.details()[block]);
              }
            });
  }

  /** By cell of the top tree, this partition's share of each expansion that is needed. */
  public Map<Integer, Expansion> shares() {
    return shares;
  }

  /** By neighbouring partition, what it needs from within blocks. */
  public Map<Integer, Parcel> parcels() {
    return parcels;
  }

  /** P2M for a block, and M2M from there straight to each ancestor that is needed. */
  private void passUp(int block, ChargedPoints inside) {
    TopTree top = routes.top();
    List<Expansion> needed =
        IntStream.iterate(block, cell -> cell >= 0, top::parent)
            .filter(cell -> routes.expansions()[cell].length > 0)
            .mapToObj(
                cell ->
                    shares.computeIfAbsent(
                        cell,
                        unused ->
                            expander.zero(
                                top.region(cell), routes.separation().order(top.region(cell)))))
            .toList();
    needed.stream()
        .mapToInt(Expansion::order)
        .max()
        .ifPresent(
            order -> {
              Expansion own = expander.p2m(top.region(block), order, inside);
              needed.forEach(ancestor -> expander.m2m(own, ancestor));
            });
  }

  /** The tree within a block that lies near other partitions' targets. */
  private final class Boundary {
    private final int level;
    private final ChargedPoints sources;
    private final Tree tree;
    private final Map<Integer, Expansion> expansions = new HashMap<>();

    Boundary(Region block, ChargedPoints sources) {
      this.sources = sources;
      level = block.level();
      tree =
          Tree.within(
              new Cube(block.corner(), block.width()),
              sources.points(),
              cell -> routes.separation().divides(level + cell.level(), cell.sources()));
    }

    void sendTo(int[] receivers) {
      for (int receiver : receivers) {
        fill(
            parcels.computeIfAbsent(
                receiver, unused -> new Parcel(new ArrayList<>(), new ArrayList<>())),
            routes.targets().get(receiver));
      }
    }

    private void fill(Parcel parcel, List<Bounds> targets) {
      IntStream.Builder points = IntStream.builder();
      Deque<Integer> cells = new ArrayDeque<>(List.of(0));
      while (!cells.isEmpty()) {
        int cell = cells.remove();
        Region region = Region.of(tree, cell, level);
        SeparationCriterion.Need need =
            routes
                .separation()
                .need(
                    region,
                    position(tree.sources().end(cell)) - position(tree.sources().start(cell)),
                    targets);
        if (need == SeparationCriterion.Need.EXPANSION) {
          parcel
              .expansions()
              .add(
                  expansions.computeIfAbsent(
                      cell,
                      unused ->
                          expander.p2m(
                              region,
                              routes.separation().order(region),
                              sources.select(members(cell).toArray()))));
        } else if (need == SeparationCriterion.Need.DETAIL && tree.isLeaf(cell)) {
          members(cell).forEach(points);
        } else if (need == SeparationCriterion.Need.DETAIL) {
          IntStream.range(tree.firstChild(cell), tree.endChild(cell)).forEach(cells::add);
        }
      }
      parcel.points().add(sources.select(points.build().toArray()));
    }

    private IntStream members(int cell) {
      CellPoints cells = tree.sources();
      return IntStream.range(position(cells.start(cell)), position(cells.end(cell)))
          .map(cells.ordering()::input);
    }

    /** The position in tree order of a slot's first point. Coincident points share a slot. */
    private int position(int slot) {
      return tree.sources().ordering().firstPosition(slot);
    }
  }
}
