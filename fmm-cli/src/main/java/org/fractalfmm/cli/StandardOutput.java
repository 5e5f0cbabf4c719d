package org.fractalfmm.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Standard output that remembers why a write failed. Help and tables go through a PrintWriter,
 * which would swallow the failure.
 */
final class StandardOutput extends OutputStream {
  private final OutputStream out;
  private @Nullable IOException failure;

  /**
   * Wraps a stream.
   *
   * @param out an unbuffered stream, since it is never flushed
   */
  StandardOutput(OutputStream out) {
    this.out = out;
  }

  Optional<IOException> failure() {
    return Optional.ofNullable(failure);
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int from, int length) throws IOException {
    try {
      out.write(bytes, from, length);
    } catch (IOException failed) {
      failure = new IOException("standard output: " + failed.getMessage(), failed);
      throw failure;
    }
  }
}
