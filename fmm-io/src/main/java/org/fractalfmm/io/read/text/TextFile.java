package org.fractalfmm.io.read.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import org.fractalfmm.api.BadInputException;

/** Opens text in whatever encoding it was saved. */
public final class TextFile {
  private static final int HEAD_BYTES = 1 << 13;
  private static final char BYTE_ORDER_MARK = 0xFEFF;

  private TextFile() {}

  /** The text after any byte-order mark. */
  public static BufferedReader open(Path file) throws IOException {
    InputStream in = new BufferedInputStream(Files.newInputStream(file));
    try {
      in.mark(HEAD_BYTES);
      byte[] head = in.readNBytes(HEAD_BYTES);
      in.reset();
      Charset charset = charsetOf(head);
      if (new String(head, charset).indexOf(0) >= 0) {
        throw new BadInputException(
            file + " is not text; if it is a workbook or an archive, export or unpack it first");
      }
      BufferedReader text = new BufferedReader(new InputStreamReader(in, charset));
      text.mark(1);
      if (text.read() != BYTE_ORDER_MARK) {
        text.reset();
      }
      return text;
    } catch (IOException | RuntimeException failure) {
      in.close();
      throw failure;
    }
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

  private static Charset charsetOf(byte[] head) {
    // Without a mark, UTF-16 shows in the zero bytes of its first two characters.
    String start = HexFormat.of().formatHex(head, 0, Math.min(4, head.length));
    if (start.equals("fffe0000") || start.equals("0000feff")) {
      return Charset.forName("UTF-32");
    }
    if (start.matches("fffe.*|..00..00")) {
      return UTF_16LE;
    }
    if (start.matches("feff.*|00..00..")) {
      return UTF_16BE;
    }
    // Legacy code pages agree on digits and separators, so a wrong guess changes no number.
    CharBuffer decoded = CharBuffer.allocate(head.length);
    boolean legacy = UTF_8.newDecoder().decode(ByteBuffer.wrap(head), decoded, false).isError();
    return legacy ? Charset.forName("windows-1252") : UTF_8;
  }
}
