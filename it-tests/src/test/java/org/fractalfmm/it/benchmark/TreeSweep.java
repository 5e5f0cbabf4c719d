package org.fractalfmm.it.benchmark;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.source.PointSet;
import org.fractalfmm.api.source.SourceRequest;
import org.fractalfmm.engine.Fmm;
import org.fractalfmm.engine.Plan;
import org.fractalfmm.engine.Plugins;

/**
 * Times auto's tree beside the best of each threshold strategy. Arguments: a kernel, a tolerance,
 * then files or specs of point sets; two joined by + are laid side by side.
 */
public final class TreeSweep {
  /** A sweep ends when the time has risen this far above its least. */
  private static final double PAST_THE_BEST = 1.15;

  private final Fmm fmm;
  private final PointSet set;

  private record Timed(Plan plan, double seconds) {}

  private TreeSweep(Fmm fmm, PointSet set) {
    this.fmm = fmm;
    this.set = set;
  }

  public static void main(String[] arguments) throws IOException {
    Fmm fmm = Fmm.kernel(arguments[0]).tolerance(Double.parseDouble(arguments[1]));
    System.out.println("set\tauto\tsingle\tdouble\tauto / best");
    for (int i = 2; i < arguments.length; i++) {
      TreeSweep sweep = new TreeSweep(fmm, read(arguments[i], fmm));
      Timed auto = sweep.time("auto");
      int depth = auto.plan().statistics().depth();
      int leaf =
          (int)
              Math.round(
                  Math.log(2.0 * sweep.set.points().size() / auto.plan().statistics().leaves())
                      / Math.log(2));
      Timed bestSingle = sweep.best(leaf, power -> "single-threshold:threshold=" + (1 << power));
      Timed bestDouble =
          sweep.best(
              depth,
              level ->
                  "double-threshold:threshold="
                      + Math.max(1, (1 << leaf) / 4)
                      + ",max-level="
                      + level);
      // The finalists are timed again in turn, since the machine's speed drifts.
      double[] least = {Double.MAX_VALUE, Double.MAX_VALUE, Double.MAX_VALUE};
      List<Timed> finalists = List.of(auto, bestSingle, bestDouble);
      for (int turn = 0; turn < 6; turn++) {
        least[turn % 3] =
            Math.min(least[turn % 3], sweep.time(finalists.get(turn % 3).plan()).seconds());
      }
      System.out.printf(
          Locale.ROOT,
          "%s\t%.3f\t%.3f\t%.3f\t%.2f%n",
          arguments[i].replaceAll("[^+]*/", ""),
          least[0],
          least[1],
          least[2],
          least[0] / Math.min(least[1], least[2]));
    }
  }

  /** The least time over a setting, tried in both directions from a start. */
  private Timed best(int start, IntFunction<String> strategy) {
    Timed best = time(strategy.apply(start));
    for (int step : new int[] {-1, 1}) {
      for (int setting = start + step; setting >= 0 && setting <= start + 2; setting += step) {
        Timed tried = time(strategy.apply(setting));
        best = tried.seconds() < best.seconds() ? tried : best;
        if (tried.seconds() > PAST_THE_BEST * best.seconds()) {
          break;
        }
      }
    }
    return best;
  }

  private Timed time(String strategy) {
    return time(fmm.strategy(strategy).plan(set.points()));
  }

  /** The least of the applies that fit in 0.25 seconds, or of one. */
  private Timed time(Plan plan) {
    double least = Double.POSITIVE_INFINITY;
    for (double spent = 0; spent < 0.25; ) {
      long start = System.nanoTime();
      plan.apply(set.charges().get(0));
      double seconds = (System.nanoTime() - start) * 1e-9;
      least = Math.min(least, seconds);
      spent += seconds;
    }
    return new Timed(plan, least);
  }

  private static PointSet read(String sources, Fmm fmm) throws IOException {
    DoubleStream.Builder coordinates = DoubleStream.builder();
    int shift = 0;
    for (String source : sources.split("\\+", -1)) {
      Points points =
          Plugins.builtIn().read(source, SourceRequest.defaults().withoutCharges()).points();
      for (int i = 0; i < points.size(); i++) {
        coordinates
            .add(points.coordinate(i, 0) + shift)
            .add(points.coordinate(i, 1))
            .add(points.coordinate(i, 2));
      }
      shift++;
    }
    Points all = Points.interleaved(3, coordinates.build().toArray());
    long numbers = (long) all.size() * fmm.shape().charges() * fmm.shape().parts();
    return PointSet.of(all, List.of(new Random(1).doubles(numbers, -0.5, 0.5).toArray()));
  }
}
