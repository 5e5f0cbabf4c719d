package org.fractalfmm.cli.output;

import java.io.Console;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.fractalfmm.api.Progress;
import org.fractalfmm.cli.options.FileOptions;

/**
 * One line on a terminal that shows how far long work has come, and is erased when it ends. It
 * needs only carriage returns, so it works on any terminal, and costs a short run no library's
 * start-up.
 */
public final class ProgressBar implements Progress, AutoCloseable {
  /** The system property in which the launcher says whether standard error is a terminal. */
  private static final String TERMINAL = "fmm.terminal";

  /** Shorter work ends before anyone wonders whether it runs. */
  private static final long DELAY_MILLIS = 1000;

  private static final long FRAME_MILLIS = 200;
  private static final int CELLS = 20;

  private final PrintWriter err;
  private final long start = System.nanoTime();
  private String stage = "";
  private double done = Double.NaN;
  private int shown;
  private boolean closed;

  /** A bar that nothing draws yet. */
  ProgressBar(PrintWriter err) {
    this.err = err;
  }

  /** Starts a thread that draws, unless standard error is known to be no terminal. */
  void start() {
    if (!"false".equals(System.getProperty(TERMINAL))) {
      Thread thread = new Thread(this::animate, "fmm-progress");
      thread.setDaemon(true);
      thread.start();
    }
  }

  @Override
  public synchronized void update(String stage, double done) {
    this.stage = stage;
    this.done = done;
  }

  /** Names a stage that cannot tell how far it has come. */
  public void begin(String stage) {
    update(stage, Double.NaN);
  }

  /** Reads input, and may tell of its assumptions. */
  @FunctionalInterface
  public interface Reading<T> {
    T read(Consumer<String> notices) throws IOException;
  }

  /**
   * Reads some sources. Notices wait until all is read, so that a bad file gets its one message
   * alone.
   */
  public <T> T reading(List<String> sources, Reading<T> reading) throws IOException {
    // A bar would overwrite what is typed, or the bar of the program that feeds this one.
    if (sources.stream().noneMatch(FileOptions::isStandardInput)) {
      begin("read");
    }
    List<String> notices = new ArrayList<>();
    T read = reading.read(notices::add);
    notices.forEach(this::note);
    return read;
  }

  /** Prints a line that stays. No option hides it, as it may tell of an assumption. */
  public synchronized void note(String notice) {
    erase();
    err.println("note: " + notice);
  }

  @Override
  public synchronized void close() {
    erase();
    closed = true;
  }

  private void animate() {
    try {
      Thread.sleep(DELAY_MILLIS);
      if (Boolean.getBoolean(TERMINAL) || hasConsole()) {
        // For Ctrl-C.
        Runtime.getRuntime().addShutdownHook(new Thread(this::close));
        while (draw()) {
          Thread.sleep(FRAME_MILLIS);
        }
      }
    } catch (InterruptedException | IllegalStateException | OutOfMemoryError ending) {
      // The JVM is shutting down or its heap is full, which the work itself will tell.
    }
  }

  /** A guess for lack of a launcher: Java only knows about standard input and output. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean hasConsole() {
    Console console = System.console();
    try {
      // Java 22 to 24 have a console even in a pipe, and this method to tell.
      return console != null && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException before22) {
      return true;
    }
  }

  /** Draws one frame, and returns whether there will be more. */
  synchronized boolean draw() {
    if (!closed && !stage.isEmpty()) {
      String line = stage + bar() + " " + (System.nanoTime() - start) / 1_000_000_000 + " s";
      err.print("\r" + line + " ".repeat(Math.max(0, shown - line.length())));
      err.flush();
      shown = line.length();
    }
    return !closed;
  }

  private String bar() {
    if (Double.isNaN(done)) {
      return " ...";
    }
    int percent = (int) (100 * Math.min(1, Math.max(0, done)));
    int full = percent * CELLS / 100;
    return " [" + "#".repeat(full) + "-".repeat(CELLS - full) + "] " + percent + "%";
  }

  private void erase() {
    if (shown > 0) {
      err.print("\r" + " ".repeat(shown) + "\r");
      err.flush();
      shown = 0;
    }
  }
}
