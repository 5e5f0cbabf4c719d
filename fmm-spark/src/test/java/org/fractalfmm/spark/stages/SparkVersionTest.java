package org.fractalfmm.spark.stages;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.fractalfmm.api.BadInputException;
import org.junit.jupiter.api.Test;

class SparkVersionTest {
  @Test
  void onlyAnOlderSparkIsRefused() {
    assertThatThrownBy(() -> SparkVersion.check("3.5.1-amzn-0"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("Spark 3.5.1", "needs Spark 4");
    assertThatCode(() -> List.of("4.0.0", "10.1").forEach(SparkVersion::check))
        .doesNotThrowAnyException();
  }
}
