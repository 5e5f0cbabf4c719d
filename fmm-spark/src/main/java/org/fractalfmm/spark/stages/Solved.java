package org.fractalfmm.spark.stages;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.JoinedRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.Points;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.spark.partition.ChargedPoints;
import org.fractalfmm.spark.partition.Expander;
import org.fractalfmm.spark.partition.Parcel;
import org.fractalfmm.spark.partition.PartitionCheck;

/**
 * One partition's rows with their sums. They are stored together, as a partition that is computed
 * again may come in another order.
 *
 * @param results for each right-hand side, laid out as a plan gives them
 */
@DefaultSerializer(JavaSerializer.class)
record Solved(
    List<byte[]> rows,
    List<double[]> results,
    int targets,
    PartitionCheck check,
    TaskStatistics statistics)
    implements Serializable {
  /**
   * Runs two ordinary plans at the partition's targets: one for its own sources, in which a pair is
   * evaluated once for both its points, and one for what it has received.
   */
  static Solved of(
      Part part, List<Parcel> imports, List<ChargedPoints> checked, SumSettings settings) {
    long start = System.nanoTime();
    RealKernel kernel = settings.realKernel();

    Points sources = part.sources().points();
    Points targets = part.targetsAreSources() ? sources : part.targets().points();
    List<double[]> charges = part.sources().charges(kernel.columns());
    TaskStatistics statistics = new TaskStatistics();
    List<PartitionCheck.Contribution> terms =
        new ArrayList<>(List.of(statistics.sum(settings, sources, targets, charges)));

    Expander expander = settings.expander();
    ChargedPoints remote =
        ChargedPoints.join(
            settings.dimension(),
            settings.width(),
            imports.stream().flatMap(parcel -> parcel.sources(expander)).toList());
    if (remote.size() > 0) {
      terms.add(
          statistics.sum(settings, remote.points(), targets, remote.charges(kernel.columns())));
    }
    List<double[]> results =
        terms.stream().map(PartitionCheck.Contribution::results).reduce(Solved::add).orElseThrow();

    Points probes =
        ChargedPoints.join(settings.dimension(), settings.dimension(), checked).points();
    List<double[]> exact = settings.fmm().scheme("direct").plan(sources, probes).apply(charges);
    PartitionCheck check =
        PartitionCheck.of(kernel, exact, part.targets(), checked.get(part.index()), results, terms);
    if (part.targetsAreSources()) {
      statistics.addEnergy(charges.get(0), results.get(0), kernel);
    }
    statistics.finish(remote.size(), start);
    return new Solved(part.rows(), results, targets.size(), check, statistics);
  }

  private static List<double[]> add(List<double[]> own, List<double[]> remote) {
    List<double[]> sums = new ArrayList<>();
    for (int side = 0; side < own.size(); side++) {
      double[] sum = own.get(side).clone();
      double[] term = remote.get(side);
      Arrays.setAll(sum, i -> sum[i] + term[i]);
      if (!Arrays.stream(sum).allMatch(Double::isFinite)) {
        throw new BadInputException("a sum overflows; rescale the charges");
      }
      sums.add(sum);
    }
    return sums;
  }

  /** The rows with their results. Every call returns the same row object, as Spark allows. */
  Iterator<InternalRow> joined(int inputColumns, int resultColumns) {
    Iterator<byte[]> chunks = rows.iterator();
    UnsafeRow input = new UnsafeRow(inputColumns);
    UnsafeRow sums =
        UnsafeRow.createFromByteArray(
            UnsafeRow.calculateBitSetWidthInBytes(resultColumns) + Double.BYTES * resultColumns,
            resultColumns);
    JoinedRow joined = new JoinedRow(input, sums);
    int stride = resultColumns / results.size();
    return new Iterator<>() {
      private ByteBuffer chunk = ByteBuffer.allocate(0);
      private int target;

      @Override
      public boolean hasNext() {
        return target < targets;
      }

      @Override
      public InternalRow next() {
        while (!chunk.hasRemaining()) {
          chunk = ByteBuffer.wrap(chunks.next());
        }
        RowBytes.next(chunk, input);
        for (int column = 0; column < resultColumns; column++) {
          sums.setDouble(column, results.get(column / stride)[target * stride + column % stride]);
        }
        target++;
        return joined;
      }
    };
  }
}
