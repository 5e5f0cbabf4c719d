package org.fractalfmm.cli.options;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.FileSystemException;
import java.util.concurrent.CancellationException;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.ToleranceException;
import org.fractalfmm.api.limits.Heap;
import picocli.CommandLine;
import picocli.CommandLine.IExecutionExceptionHandler;
import picocli.CommandLine.IParameterExceptionHandler;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns what went wrong into one message and an exit status. */
public final class Failures implements IParameterExceptionHandler, IExecutionExceptionHandler {
  private static final int FAULT = 1;
  private static final int BAD_INPUT = 2;
  private static final int TOLERANCE_MISSED = 3;

  private final PrintWriter err;

  public Failures(PrintWriter err) {
    this.err = err;
  }

  @Override
  public int handleParseException(ParameterException failure, String[] arguments) {
    String advice = "see " + failure.getCommandLine().getCommandSpec().qualifiedName() + " --help";
    if (failure instanceof UnmatchedArgumentException unknown
        && !unknown.getSuggestions().isEmpty()) {
      advice = "did you mean " + String.join(" or ", unknown.getSuggestions()) + "?";
    }
    return say(BAD_INPUT, failure.getMessage() + "; " + advice);
  }

  @Override
  public int handleExecutionException(Exception failure, CommandLine command, ParseResult parsed) {
    return explain(failure);
  }

  /** Looks through the causes, as picocli and worker threads wrap what was thrown. */
  public int explain(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof BadInputException) {
        return say(BAD_INPUT, String.valueOf(cause.getMessage()));
      } else if (cause instanceof ToleranceException) {
        return say(TOLERANCE_MISSED, String.valueOf(cause.getMessage()));
      } else if (cause instanceof OutOfMemoryError full) {
        return Heap.isFull(full)
            ? say(BAD_INPUT, heapAdvice())
            : say(FAULT, "the JVM ran out of something other than heap: " + full.getMessage());
      } else if (cause instanceof CancellationException) {
        return say(FAULT, "interrupted");
      } else if (cause instanceof StackOverflowError) {
        return say(BAD_INPUT, "the job needs a deeper stack; raise it, as with JAVA_OPTS=-Xss64m");
      } else if (cause instanceof IOException io) {
        // A reader such as head has all that it wants, and needs no telling.
        boolean readerLeft = describe(io).equals("standard output: Broken pipe");
        return readerLeft ? FAULT : say(FAULT, "input or output failed: " + describe(io));
      }
    }
    int status = say(FAULT, "internal error; please report it with the lines below");
    failure.printStackTrace(err);
    return status;
  }

  /** A FileSystemException without a reason has only its class to say what happened. */
  private static String describe(IOException failure) {
    String message = failure.getMessage();
    return message == null || (failure instanceof FileSystemException e && e.getReason() == null)
        ? failure.toString()
        : message;
  }

  private static String heapAdvice() {
    long megabytes = Runtime.getRuntime().maxMemory() >> 20;
    return "the job does not fit in a heap of %s MB; raise it, as with JAVA_OPTS=-Xmx%sm"
        .formatted(megabytes, 4 * megabytes);
  }

  private int say(int status, String message) {
    err.println("fmm: " + message);
    return status;
  }
}
