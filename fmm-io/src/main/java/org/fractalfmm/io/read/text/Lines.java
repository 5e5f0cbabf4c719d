package org.fractalfmm.io.read.text;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.io.read.input.Input;
import org.jspecify.annotations.Nullable;

/** The numbered lines of a text file, with a look ahead. */
public final class Lines {
  private final Input input;
  private final BufferedReader text;
  private final List<String> ahead = new ArrayList<>();
  private int taken;
  private long number;

  public Lines(Input input) throws IOException {
    this(input, TextFile.open(input));
  }

  /** The lines of other text, which stands for that of the input. */
  public Lines(Input input, BufferedReader text) {
    this.input = input;
    this.text = text;
  }

  public Input input() {
    return input;
  }

  /** The next line, or null at the end. */
  public @Nullable String next() throws IOException {
    String line = taken < ahead.size() ? ahead.get(taken++) : text.readLine();
    number += line == null ? 0 : 1;
    return line;
  }

  /** The words of the next line that has any; none at the end. */
  public List<String> nextWords() throws IOException {
    for (String line = next(); line != null; line = next()) {
      List<String> words = TextFile.words(line);
      if (!words.isEmpty()) {
        return words;
      }
    }
    return List.of();
  }

  /** A line that stays unread: 0 is the next one. Null past the end. */
  public @Nullable String peek(int distance) throws IOException {
    while (taken + distance >= ahead.size()) {
      String line = text.readLine();
      if (line == null) {
        return null;
      }
      ahead.add(line);
    }
    return ahead.get(taken + distance);
  }

  /** All that is unread, for another parser to go on with. */
  public Reader rest() throws IOException {
    StringBuilder seen = new StringBuilder();
    ahead.subList(taken, ahead.size()).forEach(line -> seen.append(line).append('\n'));
    PushbackReader rest = new PushbackReader(text, seen.length() + 1);
    rest.unread(seen.toString().toCharArray());
    return rest;
  }

  /** The number of the last line read, from 1. */
  public long number() {
    return number;
  }

  /** An error in the last line read. */
  public BadInputException problem(String message) {
    return TextFile.problem(input.name(), Math.max(1, number), message);
  }
}
