package org.fractalfmm.io.read.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.ClosedByInterruptException;
import java.util.concurrent.CancellationException;

/** A file's bytes before any unpacking. Counts them, and stops at an interrupt. */
class StoredBytes extends InputStream {
  private final InputStream in;
  private final boolean ours;
  private long count;

  /**
   * Wraps a stream.
   *
   * @param ours whether closing this closes that stream; false for standard input
   */
  StoredBytes(InputStream in, boolean ours) {
    this.in = in;
    this.ours = ours;
  }

  long count() {
    return count;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    if (Thread.currentThread().isInterrupted()) {
      throw cancelled();
    }
    try {
      int read = in.read(buffer, offset, length);
      count += Math.max(0, read);
      return read;
    } catch (ClosedByInterruptException interrupt) {
      throw cancelled();
    }
  }

  /**
   * Always 1. Given 0, gzip would end after one member of several, and drop the rest of a slow
   * pipe.
   */
  @Override
  public int available() {
    return 1;
  }

  @Override
  public void close() throws IOException {
    if (ours) {
      in.close();
    }
  }

  private static CancellationException cancelled() {
    return new CancellationException("reading was interrupted");
  }
}
