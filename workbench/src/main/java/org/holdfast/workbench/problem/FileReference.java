package org.holdfast.workbench.problem;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.workbench.matrices.MatrixFile;
import org.holdfast.workbench.text.Typed;
import org.jspecify.annotations.Nullable;

/**
 * A value that names a file: {@code A.csv}, {@code model.mat:Ad} or {@code {file: model.mat,
 * variable: Ad}}.
 */
final class FileReference {
  private static final Pattern REFERENCE =
      Pattern.compile("(?i)(.{1,4096}\\.(?:mat|npy|npz|csv|tsv|txt|dat|xlsx?))(?::(\\w[\\w.]*))?");

  private static final String FORM = "must be numbers or {file: NAME, variable: NAME}";

  private FileReference() {}

  /** The file that a value names, or null where it holds its numbers itself. */
  static @Nullable MatrixFile namedBy(Node node) {
    if (node instanceof Node.Scalar scalar) {
      Matcher match = REFERENCE.matcher(scalar.text().strip());
      return match.matches() ? new MatrixFile(path(node, match.group(1)), match.group(2)) : null;
    }
    return node instanceof Node.Mapping mapping ? namedBy(mapping) : null;
  }

  private static MatrixFile namedBy(Node.Mapping mapping) {
    Map<String, String> parts = new HashMap<>();
    for (Node.Field field : mapping.fields()) {
      String name = field.name().text().toLowerCase(Locale.ROOT);
      if (!(field.value() instanceof Node.Scalar value)
          || !name.matches("file|variable")
          || parts.put(name, value.text()) != null) {
        throw new InvalidInputException(
            "", FORM + ", but has the key " + Typed.quote(field.name().text()));
      }
    }
    if (!parts.containsKey("file")) {
      throw new InvalidInputException("", FORM);
    }
    return new MatrixFile(path(mapping, parts.get("file")), parts.get("variable"));
  }

  static Path path(Node node, String name) {
    try {
      Path path = node.origin().directory().resolve(name);
      return Files.exists(path) ? path : node.origin().directory().resolve(name.replace('\\', '/'));
    } catch (InvalidPathException e) {
      throw new InvalidInputException("", Typed.quote(name) + " is not a file name");
    }
  }
}
