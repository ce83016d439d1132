package org.holdfast.workbench.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.holdfast.runtime.model.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** A user's file, or what such a file would hold, in memory and under a name. */
public final class Source {
  private final Path path;
  private final byte @Nullable [] contents;

  private Source(Path path, byte @Nullable [] contents) {
    this.path = path;
    this.contents = contents;
  }

  /** A file or a pipe. */
  public static Source of(Path file) {
    return new Source(file, null);
  }

  /** Bytes that are read, and named in messages, as a file of this name would be. */
  public static Source of(String name, byte[] contents) {
    return new Source(Path.of(name), contents.clone());
  }

  /** The same for a text. */
  public static Source of(String name, String text) {
    return new Source(Path.of(name), text.getBytes(UTF_8));
  }

  /** Its path, or its name as one. */
  public Path path() {
    return path;
  }

  /** Whether it is read from its path. */
  public boolean isFile() {
    return contents == null;
  }

  /** Reads all of it, up to a limit. */
  public byte[] bytes(int mebibytes) throws IOException {
    if (isFile() && Files.isDirectory(path)) {
      throw new InvalidInputException(toString(), "", "is a directory, not a file");
    }
    try (InputStream in =
        contents == null ? Files.newInputStream(path) : new ByteArrayInputStream(contents)) {
      byte[] bytes = in.readNBytes((mebibytes << 20) + 1);
      if (bytes.length > mebibytes << 20) {
        throw new InvalidInputException(
            toString(), "", "is larger than the limit of " + mebibytes + " MiB");
      }
      return bytes;
    }
  }

  @Override
  public String toString() {
    return path.toString();
  }
}
