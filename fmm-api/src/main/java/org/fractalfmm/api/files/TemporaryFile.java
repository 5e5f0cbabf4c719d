package org.fractalfmm.api.files;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ThreadLocalRandom;

/** A temporary file that is removed when it is closed, and at Ctrl-C or SIGTERM. */
final class TemporaryFile implements Closeable {
  private final Path path;
  private final Thread hook = new Thread(this::removeAtExit, "fmm-draft");
  private boolean removed;

  TemporaryFile(Path beside) {
    // Not Files.createTempFile, whose files only their owner may read.
    String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
    path = beside.resolveSibling(".fmm-" + unique + ".tmp");
  }

  /**
   * Makes the empty file, under the lock so that it cannot appear after the shutdown hook has run.
   */
  synchronized Path create() throws IOException {
    try {
      Runtime.getRuntime().addShutdownHook(hook);
    } catch (IllegalStateException exiting) {
      throw new CancellationException("the program is exiting");
    }
    return Files.createFile(path);
  }

  /** Whether the file is gone, which before closing means that the program is exiting. */
  synchronized boolean isRemoved() {
    return removed;
  }

  @Override
  public void close() throws IOException {
    remove();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException exiting) {
      // The hook runs, and finds nothing to remove.
    }
  }

  private synchronized void remove() throws IOException {
    removed = true;
    Files.deleteIfExists(path);
  }

  private void removeAtExit() {
    try {
      remove();
    } catch (IOException failure) {
      throw new UncheckedIOException("cannot remove " + path, failure);
    }
  }
}
