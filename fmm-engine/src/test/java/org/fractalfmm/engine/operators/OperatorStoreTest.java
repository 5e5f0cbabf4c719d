package org.fractalfmm.engine.operators;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class OperatorStoreTest {
  @Test
  void itForgetsWhatWasUsedLeastRecently() {
    OperatorStore store = new OperatorStore(250_000);
    List<String> built = new ArrayList<>();
    for (String key : "a b a c a b".split(" ", -1)) {
      store.get(List.of(key), () -> built.add(key), value -> 100_000);
    }
    assertThat(built).containsExactly("a", "b", "c", "b");
  }
}
