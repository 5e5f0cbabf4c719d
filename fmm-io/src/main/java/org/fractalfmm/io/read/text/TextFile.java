package org.fractalfmm.io.read.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.io.read.input.Input;

/** Opens text in whatever encoding it was saved. */
public final class TextFile {
  private static final char BYTE_ORDER_MARK = 0xFEFF;

  private TextFile() {}

  /** The text after any byte-order mark. Closing the input closes it. */
  static BufferedReader open(Input input) throws IOException {
    byte[] head = input.peek();
    Optional<Charset> known =
        charsetOf(head)
            .or(() -> input.encoding().stated().map(stated -> hasUtf8Mark(head) ? UTF_8 : stated));
    Charset charset = known.orElse(UTF_8);
    if (new String(head, charset).indexOf(0) >= 0) {
      throw new BadInputException(
          input.name()
              + " is not text; if it is a workbook or an archive, export or unpack it first");
    }
    Reader decoded =
        known.isEmpty()
            ? new MixedUtf8(input.bytes(), input.encoding())
            : new InputStreamReader(input.bytes(), charset);
    BufferedReader text = new BufferedReader(new ShortLines(decoded, input.name()));
    text.mark(1);
    if (text.read() != BYTE_ORDER_MARK) {
      text.reset();
    }
    return text;
  }

  /** Splits a line at runs of what {@link #trim} removes. */
  public static List<String> words(String line) {
    List<String> words = new ArrayList<>();
    int start = 0;
    for (int end = 0; end <= line.length(); end++) {
      if (end == line.length() || isPadding(line.charAt(end))) {
        if (start < end) {
          words.add(line.substring(start, end));
        }
        start = end + 1;
      }
    }
    return words;
  }

  /** Removes spaces of any kind, control characters and stray byte-order marks from both ends. */
  public static String trim(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isPadding(text.charAt(start))) {
      start++;
    }
    while (start < end && isPadding(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  /** An error in a line, counted from 1. */
  public static BadInputException problem(Path file, long line, String message) {
    return new BadInputException(file + ", line " + line + ": " + message);
  }

  private static boolean isPadding(char c) {
    return c <= ' ' || (c > '~' && (Character.isSpaceChar(c) || c == BYTE_ORDER_MARK));
  }

  private static boolean hasUtf8Mark(byte[] head) {
    return HexFormat.of().formatHex(head, 0, Math.min(3, head.length)).equals("efbbbf");
  }

  /** UTF-16 or UTF-32, where the first bytes show it. */
  private static Optional<Charset> charsetOf(byte[] head) {
    // Without a mark, UTF-16 shows in the zero bytes of its first two characters.
    String start = HexFormat.of().formatHex(head, 0, Math.min(4, head.length));
    if (start.equals("fffe0000") || start.equals("0000feff")) {
      return Optional.of(Charset.forName("UTF-32"));
    }
    if (start.matches("fffe.*|..00..00")) {
      return Optional.of(UTF_16LE);
    }
    return start.matches("feff.*|00..00..") ? Optional.of(UTF_16BE) : Optional.empty();
  }
}
