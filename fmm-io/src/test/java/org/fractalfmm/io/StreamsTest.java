package org.fractalfmm.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.fractalfmm.api.Arguments;
import org.fractalfmm.api.Spec;
import org.fractalfmm.api.source.PointSet;
import org.fractalfmm.api.source.SourceRequest;
import org.fractalfmm.io.read.table.TableFormat;
import org.junit.jupiter.api.Test;

/** Tables on standard input, where what comes and when is under the test's control. */
final class StreamsTest {
  private static final String MANY_ROWS = "x,y,z\n" + "1,2,3\n".repeat(50_000);

  private static PointSet read(InputStream first, InputStream second) throws IOException {
    InputStream usual = System.in;
    System.setIn(new SequenceInputStream(first, second));
    try {
      TableFormat table = new TableFormat();
      return table
          .create(Arguments.of(new Spec(table.name(), Map.of()), table.parameters()))
          .read(SourceRequest.defaults().withFile(Path.of("-")));
    } finally {
      System.setIn(usual);
    }
  }

  private static InputStream plain(String text) {
    return new ByteArrayInputStream(Samples.bytes(text));
  }

  private static InputStream packed(String text) throws IOException {
    return new ByteArrayInputStream(Samples.gzip(Samples.bytes(text)));
  }

  @Test
  void readsEveryMemberOfGzip() throws IOException {
    assertThat(read(packed("x,q\n1,2\n"), packed("3,4\n")).charges().get(0)).containsExactly(2, 4);
  }

  @Test
  void nothingAtAllIsAnError() {
    assertThatThrownBy(() -> read(plain(""), plain(""))).hasMessageContaining("input is empty");
  }

  @Test
  void aLineWithoutEndIsRefused() {
    InputStream endless =
        new ByteArrayInputStream(Samples.bytes("1".repeat(999))) {
          @Override
          public synchronized int read(byte[] buffer, int offset, int length) {
            reset();
            return super.read(buffer, offset, length);
          }
        };
    assertThatThrownBy(() -> read(plain(MANY_ROWS.replace("\n", "\r\n")), endless))
        .hasMessageContaining("standard input, line 50002: a line may have at most");
  }

  @Test
  void anInterruptInTheMiddleCancels() {
    InputStream interrupting =
        new ByteArrayInputStream(Samples.bytes("1,2,3\n".repeat(50_000))) {
          @Override
          public synchronized int read(byte[] buffer, int offset, int length) {
            Thread.currentThread().interrupt();
            return super.read(buffer, offset, length);
          }
        };
    try {
      assertThatThrownBy(() -> read(plain(MANY_ROWS), interrupting))
          .isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }
}
