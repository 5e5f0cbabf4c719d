package org.fractalfmm.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.Spec;
import org.fractalfmm.api.kernel.Shape;
import org.fractalfmm.api.source.PointSet;
import org.fractalfmm.api.source.SourceRequest;

/** Jazzer's target: any bytes must give a consistent result or a {@link BadInputException}. */
public final class ParserFuzzer {
  private static String parser;
  private static Path file;

  private ParserFuzzer() {}

  /** Takes a file extension or "spec", and seeds the corpus folder of that name. */
  public static void fuzzerInitialize(String[] arguments) throws IOException {
    parser = arguments[0];
    file = Path.of("input." + parser);
    Path corpus = Files.createDirectories(Path.of(parser));
    List<byte[]> seeds =
        parser.equals("spec") ? List.of(Samples.bytes("a:b=1,c=2")) : Samples.of(parser);
    for (int i = 0; i < seeds.size(); i++) {
      Files.write(corpus.resolve("seed" + i), seeds.get(i));
    }
  }

  public static void fuzzerTestOneInput(byte[] data) throws IOException {
    if (parser.equals("spec")) {
      parse(new String(data, UTF_8));
    } else {
      read(Files.write(file, data));
    }
  }

  private static void parse(String text) {
    Spec spec;
    try {
      spec = Spec.parse(text);
    } catch (BadInputException refusal) {
      return;
    }
    require(Spec.parse(spec.toString()).equals(spec), "a spec survives being printed");
  }

  static void read(Path path) throws IOException {
    SourceRequest plain = SourceRequest.defaults();
    read(path, plain);
    read(path, plain.withChargesFor(Shape.COMPLEX).withDimension(2));
    read(path, plain.withKeptColumns(List.of("1", path.toString().endsWith("pqr") ? "atom" : "x")));
  }

  private static void read(Path path, SourceRequest request) throws IOException {
    PointSet set;
    try {
      set = PointFiles.read(path, request);
    } catch (BadInputException refusal) {
      require(refusal.getMessage().contains(path.toString()), "a refusal names the file");
      return;
    }
    int size = set.points().size();
    for (double[] charges : set.charges()) {
      require(charges.length == size * request.chargeSize(), "each point has a charge");
      require(Arrays.stream(charges).allMatch(Double::isFinite), "charges are finite");
    }
    require(set.kept().size() == request.keptColumns().size(), "each column asked for is kept");
    set.kept().forEach(kept -> require(size == 0 || kept.text(size - 1) != null, "cells are kept"));
  }

  private static void require(boolean holds, String rule) {
    if (!holds) {
      throw new AssertionError("broken: " + rule);
    }
  }
}
