package org.fractalfmm.cli.options;

import java.nio.charset.Charset;
import java.util.Locale;
import java.util.stream.Stream;
import org.fractalfmm.api.BadInputException;

/** Finds an encoding by Java's name for it, or by Python's or R's. */
final class Charsets {
  private Charsets() {}

  static Charset named(String name) {
    String plain = name.strip().toLowerCase(Locale.ROOT).replaceFirst("-(sig|bom)$", "");
    // Java's cp932 and cp949 are IBM's code pages, and everyone else's are Microsoft's.
    return Stream.of(
            plain.replaceFirst("^cp(?=9)", "ms"),
            plain,
            plain.replace('_', '-'),
            plain.replaceAll("[-_]", ""))
        .filter(spelling -> spelling.matches("[a-z0-9][\\w.:+-]*") && Charset.isSupported(spelling))
        .findFirst()
        .map(Charset::forName)
        .orElseThrow(
            () ->
                new BadInputException(
                    "--encoding: there is no encoding \"%s\"; names are like windows-1251, latin1 and shift_jis"
                        .formatted(name)));
  }
}
