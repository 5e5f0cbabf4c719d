import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;

/** {@code ReportKeys FILE...} prints the path of every key in these JSON files. */
final class ReportKeys {
  public static void main(String[] arguments) throws IOException {
    for (String file : arguments) {
      print("", new ObjectMapper().readTree(new File(file)));
    }
  }

  private static void print(String path, JsonNode node) {
    if (node.isArray()) {
      node.forEach(element -> print(path + "[]", element));
    }
    for (var property : node.properties()) {
      String child = path + "." + property.getKey();
      System.out.println(child);
      print(child, property.getValue());
    }
  }
}
