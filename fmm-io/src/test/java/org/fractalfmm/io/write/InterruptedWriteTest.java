package org.fractalfmm.io.write;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import org.fractalfmm.api.files.AtomicFile;
import org.fractalfmm.io.SmallJvm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class InterruptedWriteTest {
  /** Writes part of a file, says so, and waits. */
  static final class Stall {
    public static void main(String[] arguments) throws IOException {
      AtomicFile.write(
          Path.of(arguments[0]),
          out -> {
            out.write(new byte[100_000]);
            System.out.println("!");
            out.write(System.in.read());
          });
    }
  }

  @TempDir Path folder;

  @Test
  void sigtermLeavesTheEarlierFileAndNothingElse() throws Exception {
    assumeTrue(ProcessHandle.current().supportsNormalTermination());
    Path file = Files.writeString(folder.resolve("u.csv"), "earlier");
    Process writer = SmallJvm.start(Stall.class, file);
    try {
      assertThat(writer.inputReader().lines().anyMatch("!"::equals)).isTrue();
      assertThat(folder.toFile().list()).hasSize(2);
      writer.toHandle().destroy(); // Process.destroy would also end its wait for input.
      writer.waitFor();
    } finally {
      writer.destroyForcibly();
    }
    assertThat(folder.toFile().list()).containsExactly("u.csv");
    assertThat(file).hasContent("earlier");
  }

  @Test
  void anInterruptLeavesNothing() {
    AtomicFile.Content interrupted = out -> Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> AtomicFile.write(folder.resolve("u.csv"), interrupted))
          .isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
    assertThat(folder).isEmptyDirectory();
  }
}
