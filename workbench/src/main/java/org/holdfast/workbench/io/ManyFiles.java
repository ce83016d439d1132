package org.holdfast.workbench.io;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Text files that grow side by side and appear together. There may be more of them than a process
 * can hold open, and more text than fits in memory, so they grow in a scratch directory.
 */
public final class ManyFiles implements Closeable {
  private static final int BUFFER = 1 << 15;

  private final Path scratch = Files.createTempDirectory("holdfast");
  private final List<Path> files;
  private final List<Part> parts;

  private static final class Part extends Writer {
    private final Path file;
    private final StringBuilder text = new StringBuilder();

    Part(Path file) {
      this.file = file;
    }

    @Override
    public void write(char[] more, int from, int length) throws IOException {
      if (text.append(more, from, length).length() >= BUFFER) {
        flush();
      }
    }

    @Override
    public void flush() throws IOException {
      Files.writeString(file, text, CREATE, APPEND);
      text.setLength(0);
    }

    @Override
    public void close() throws IOException {
      Files.deleteIfExists(file);
    }
  }

  /** None of them is touched until {@link #publish}. */
  public ManyFiles(List<Path> files) throws IOException {
    this.files = files;
    parts =
        IntStream.range(0, files.size()).mapToObj(i -> new Part(scratch.resolve("" + i))).toList();
  }

  /** Appends to one of them. */
  public Writer writer(int index) {
    return parts.get(index);
  }

  /** Puts all in their places, as {@link AtomicFiles#together} does. */
  public void publish() throws IOException {
    AtomicFiles.together(
        () -> {
          for (int i = 0; i < files.size(); i++) {
            parts.get(i).flush();
            try (Reader text = Files.newBufferedReader(parts.get(i).file)) {
              AtomicFiles.write(files.get(i), text::transferTo);
            }
          }
        });
  }

  @Override
  public void close() throws IOException {
    for (Part part : parts) {
      part.close();
    }
    Files.delete(scratch);
  }
}
