package org.fractalfmm.io.read.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.source.KeptColumn;
import org.fractalfmm.api.source.PointSet;
import org.fractalfmm.api.source.SourceRequest;

/** The encoding of one file's text: the user's, or else UTF-8 with a guess wherever that fails. */
public final class Encoding {
  /** Code pages agree on digits and separators, so a wrong guess changes no number. */
  private static final Charset WESTERN = Charset.forName("windows-1252");

  /** Western text has single accents among plain letters, and no byte that its code page lacks. */
  private static final Pattern NOT_WESTERN = Pattern.compile("\\P{ASCII}{3}|\\x{FFFD}");

  private static final Pattern NOT_ASCII = Pattern.compile("\\P{ASCII}");
  private static final Pattern UNDECODED = Pattern.compile("\\x{FFFD}");

  private final Optional<Charset> stated;
  private boolean guessed;

  public Encoding(Optional<Charset> stated) {
    this.stated = stated;
  }

  public Optional<Charset> stated() {
    return stated;
  }

  /** Decodes bytes that are not UTF-8. */
  public String guess(byte[] bytes) {
    guessed = true;
    return new String(bytes, WESTERN);
  }

  public String decode(byte[] bytes) {
    String text = new String(bytes, stated.orElse(UTF_8));
    return stated.isEmpty() && UNDECODED.matcher(text).find() ? guess(bytes) : text;
  }

  /** Refuses kept text that was decoded wrongly, and notes any that rests on the guess. */
  public void check(Path file, PointSet set, SourceRequest request) {
    if (stated.isPresent() && keeps(set, UNDECODED)) {
      throw new BadInputException(
          "%s: the kept text is not in %s; correct --encoding".formatted(file, stated.get()));
    }
    if (guessed && keeps(set, NOT_WESTERN)) {
      throw new BadInputException(
          file
              + ": the kept text is in a legacy code page; name it with --encoding, as in --encoding windows-1251, or save the file as UTF-8");
    }
    if (guessed && keeps(set, NOT_ASCII)) {
      request.notice(
          file
              + ": the kept text is not UTF-8, and is taken for Windows-1252; --encoding names another code page");
    }
  }

  private static boolean keeps(PointSet set, Pattern sign) {
    return Stream.concat(
            cells(set.kept(), set.points().size()),
            cells(set.skipped().kept(), set.skipped().rows().cardinality()))
        .anyMatch(sign.asPredicate());
  }

  private static Stream<String> cells(List<KeptColumn> kept, int rows) {
    return kept.stream()
        .flatMap(
            column ->
                Stream.concat(
                    Stream.of(column.name()), IntStream.range(0, rows).mapToObj(column::text)));
  }
}
