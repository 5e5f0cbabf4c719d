package org.fractalfmm.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.apache.spark.serializer.KryoSerializer;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;

class KryoTest {
  private static double[][] run(double[][] points) {
    SparkFmm fmm = SparkFmm.kernel("laplace").tolerance(1e-4).partitions(4);
    try (SparkEvaluation done = fmm.evaluate(Sums.table(points, "x", "y", "z", "q"))) {
      return Sums.results(done.rows(), points.length, 1);
    }
  }

  @Test
  void bothSerializersGiveTheSameBits() {
    double[][] points = Sums.points(20000, 1, 0, 2);
    Arrays.stream(points).forEach(row -> row[0] *= 64);
    double[][] byJava = run(points);
    Sums.spark().stop();
    SparkSession kryo =
        Sums.builder().config("spark.serializer", KryoSerializer.class.getName()).getOrCreate();
    try {
      assertThat(kryo.sparkContext().env().serializer()).isInstanceOf(KryoSerializer.class);
      assertThat(run(points)).isDeepEqualTo(byJava);
    } finally {
      kryo.stop();
    }
    assertThat(Sums.error(byJava, points, points, Sums.LAPLACE, 0, 1)).isLessThan(1e-4);
  }
}
