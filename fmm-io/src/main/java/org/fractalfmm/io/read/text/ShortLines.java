package org.fractalfmm.io.read.text;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import org.fractalfmm.io.read.input.Limits;

/** Passes text through, and refuses a line that is too long before it can fill the heap. */
final class ShortLines extends Reader {
  private final Reader text;
  private final Path file;
  private long line = 1;
  private int lineLength;
  private char lastEnd;

  ShortLines(Reader text, Path file) {
    this.text = text;
    this.file = file;
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    int count = text.read(buffer, offset, length);
    for (int i = offset; i < offset + count; i++) {
      char c = buffer[i];
      if (c == '\n' || c == '\r') {
        line += c == '\n' && lastEnd == '\r' && lineLength == 0 ? 0 : 1;
        lastEnd = c;
        lineLength = 0;
      } else if (++lineLength > Limits.LINE) {
        throw TextFile.problem(
            file,
            line,
            "a line may have at most %s characters; put each point on a line of its own"
                .formatted(Limits.LINE));
      }
    }
    return count;
  }

  @Override
  public void close() throws IOException {
    text.close();
  }
}
