import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.holdfast.codegen.CLibrary;
import org.holdfast.runtime.SearchOptions;
import org.holdfast.runtime.model.Design;

/** Writes the C of each DESIGN.json into examples/DESIGN. One JVM for all is far quicker. */
final class GenerateAll {
  public static void main(String[] designs) throws IOException {
    for (String design : designs) {
      String name = Path.of(design).getFileName().toString().replace(".json", "");
      CLibrary library =
          CLibrary.of(Design.load(Path.of(design)), SearchOptions.DEFAULT.withMaxNodes(5), "it");
      for (Map.Entry<String, byte[]> file : library.files().entrySet()) {
        Path path = Path.of("examples", name, file.getKey());
        Files.createDirectories(path.getParent());
        Files.write(path, file.getValue());
      }
    }
  }
}
