package org.fractalfmm.cli.options;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.fractalfmm.api.BadInputException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** A TOML file of a command's options. The parser's classes load only when there is one. */
public final class ConfigFile {
  /** Whole numbers that the options keep as text, for the strategy to judge. */
  private static final Set<String> STRATEGY_ARGUMENTS = Set.of("threshold", "max-level");

  /** Far more than any file of options holds. */
  private static final int MOST_BYTES = 1 << 20;

  /** How much of a faulty key or value a message repeats. */
  private static final int MOST_QUOTED = 120;

  private final Path file;
  private final Map<String, OptionSpec> options = new TreeMap<>();

  public ConfigFile(Path file, List<CommandSpec> commands) {
    this.file = file;
    commands.stream()
        .flatMap(command -> command.options().stream())
        .forEach(option -> options.put(option.longestName().substring(2), option));
    options.keySet().removeAll(Set.of("help", "config"));
  }

  /** The value of each key, in the type of its option, with paths resolved against the file. */
  public Map<String, Object> read() throws IOException {
    Map<String, Object> values = new LinkedHashMap<>();
    for (Map.Entry<String, JsonNode> entry : parse().properties()) {
      String key = entry.getKey();
      OptionSpec option = options.get(key);
      if (option == null) {
        throw new BadInputException(file + ": " + unknown(shortened(key), entry.getValue()));
      }
      values.put(key, convert(key, option, entry.getValue()));
    }
    return values;
  }

  private String unknown(String key, JsonNode value) {
    if (value.isObject()) {
      return "[%s] is a table, but all keys stand at the top level; remove it".formatted(key);
    }
    return "there is no key \"%s\"; did you mean \"%s\"? The keys are %s"
        .formatted(
            key, Spelling.nearest(key, options.keySet()), String.join(", ", options.keySet()));
  }

  private JsonNode parse() throws IOException {
    try {
      return new TomlMapper().readTree(text());
    } catch (StackOverflowError | StreamConstraintsException deep) {
      throw new BadInputException(
          file + " nests too deeply or has too long a value; write key = value on each line", deep);
    } catch (JsonProcessingException malformed) {
      JsonLocation at = malformed.getLocation();
      throw new BadInputException(
          "%s%s is not valid TOML: %s; write key = value, with text in quotes"
              .formatted(
                  file,
                  at == null ? "" : ", near line " + at.getLineNr() + ",",
                  shortened(malformed.getOriginalMessage())),
          malformed);
    }
  }

  private String text() throws IOException {
    if (!Files.exists(file) || Files.isDirectory(file)) {
      throw new BadInputException("the config file " + file + " does not exist or is a folder");
    }
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(MOST_BYTES + 1);
    }
    if (bytes.length > MOST_BYTES) {
      throw new BadInputException(
          file + " is over 1 MB, too large for a config file; --config takes options, not points");
    }
    // These start a UTF-16 byte-order mark, and never occur in UTF-8.
    boolean wide = bytes.length > 1 && (bytes[0] == (byte) 0xFF || bytes[0] == (byte) 0xFE);
    try {
      String text = (wide ? UTF_16 : UTF_8).newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      return text.replaceFirst("^\uFEFF", "").replaceAll("\r\n?", "\n");
    } catch (CharacterCodingException undecodable) {
      throw new BadInputException(file + " is not UTF-8 text; save it as UTF-8", undecodable);
    }
  }

  private Object convert(String key, OptionSpec option, JsonNode value) {
    Class<?> type = option.auxiliaryTypes()[0];
    if (option.isMultiValue() && Number.class.isAssignableFrom(type)) {
      return numbers(key, type, value);
    }
    if (option.isMultiValue()) {
      List<Object> items = new ArrayList<>();
      for (JsonNode item : value.isArray() ? value : List.of(value)) {
        require(item.isTextual(), key, value, "text in quotes, or a list of such");
        if (type == Path.class) {
          items.add(resolve(key, item.asText()));
        } else {
          items.addAll(
              value.isArray() ? List.of(item.asText()) : List.of(item.asText().split(",")));
        }
      }
      return items;
    }
    if (type == boolean.class || type == Boolean.class) {
      require(value.isBoolean(), key, value, "true or false, without quotes");
      return value.asBoolean();
    }
    if (type == double.class || type == Double.class) {
      require(value.isNumber(), key, value, "a number, without quotes");
      return value.asDouble();
    }
    if (type == int.class || type == Integer.class || STRATEGY_ARGUMENTS.contains(key)) {
      boolean whole = value.canConvertToExactIntegral() && value.canConvertToInt();
      require(whole, key, value, "a whole number below 2^31, without quotes");
      return type == String.class
          ? Integer.toString(value.asInt())
          : Integer.valueOf(value.asInt());
    }
    require(value.isTextual(), key, value, "text in quotes");
    String text = value.asText();
    if (type == Path.class) {
      return text.equals("-") ? Path.of(text) : resolve(key, text);
    }
    return Set.of("SOURCE", "FOLDER").contains(option.paramLabel()) && isFile(text)
        ? resolve(key, text).toString()
        : text;
  }

  /** A number, a list of them, or a matrix as a list of its rows. */
  private List<Object> numbers(String key, Class<?> type, JsonNode value) {
    List<Object> numbers = new ArrayList<>();
    boolean whole = type == Integer.class;
    for (JsonNode row : value.isArray() ? value : List.of(value)) {
      for (JsonNode item : row.isArray() ? row : List.of(row)) {
        boolean fits =
            whole ? item.canConvertToExactIntegral() && item.canConvertToInt() : item.isNumber();
        require(
            fits,
            key,
            value,
            "a list of " + (whole ? "whole " : "") + "numbers in brackets, without quotes");
        numbers.add(whole ? (Object) item.asInt() : (Object) item.asDouble());
      }
    }
    return numbers;
  }

  /** A generator's name has no dot or slash, and a file's has at least its ending. */
  private boolean isFile(String source) {
    return !source.matches("\\s*[\\w-]+\\s*(:.*)?")
        || new File(file.toAbsolutePath().toFile().getParentFile(), source).isFile();
  }

  private Path resolve(String key, String path) {
    try {
      return file.resolveSibling(path);
    } catch (InvalidPathException invalid) {
      throw new BadInputException(
          file + ": " + key + " is no path: " + invalid.getReason(), invalid);
    }
  }

  private void require(boolean holds, String key, JsonNode value, String expected) {
    if (!holds) {
      throw new BadInputException(
          "%s: %s is %s, but must be %s".formatted(file, key, describe(value), expected));
    }
  }

  /** Printing a nested value would recurse to its depth. */
  private static String describe(JsonNode value) {
    if (value.isObject()) {
      return "a table";
    }
    return value.valueStream().anyMatch(JsonNode::isContainerNode)
        ? "a nested list"
        : shortened(value.toString());
  }

  private static String shortened(String text) {
    return text.length() <= MOST_QUOTED ? text : text.substring(0, MOST_QUOTED) + "...";
  }
}
