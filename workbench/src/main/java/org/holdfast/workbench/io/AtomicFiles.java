package org.holdfast.workbench.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes a file, or several, whole or not at all. Missing directories are made, a symbolic link is
 * followed, and a device, a pipe or an open descriptor such as {@code /dev/stdout} is written in
 * place.
 */
public final class AtomicFiles {
  /** The files that this thread has written inside {@link #together}, not yet in their places. */
  private static final ThreadLocal<@Nullable List<DraftFile>> WAITING = new ThreadLocal<>();

  private AtomicFiles() {}

  /** Text that is too long to keep in memory. */
  @FunctionalInterface
  public interface Text {
    /** Writes all of it. If this throws, the file stays as it was. */
    void writeTo(Writer out) throws IOException;
  }

  /** Work that writes files through this class. */
  @FunctionalInterface
  public interface Work {
    /** Does it. */
    void run() throws IOException;
  }

  private interface ByteContent {
    void writeTo(OutputStream out) throws IOException;
  }

  /**
   * Lets the files that this thread writes during the work appear together once it has ended, or
   * none of them if it throws. Until then they cannot be read back. Inside other such work, they
   * wait for that to end.
   */
  public static void together(Work work) throws IOException {
    if (WAITING.get() != null) {
      work.run();
      return;
    }
    List<DraftFile> drafts = new ArrayList<>();
    WAITING.set(drafts);
    try {
      work.run();
      DraftFile.publish(drafts);
    } finally {
      WAITING.remove();
      drafts.forEach(DraftFile::discard);
    }
  }

  /** Writes a checkpoint, which appears at once even inside {@link #together}. */
  public static void writeAtOnce(Path file, byte[] bytes) throws IOException {
    List<DraftFile> waiting = WAITING.get();
    WAITING.remove();
    try {
      write(file, bytes);
    } finally {
      WAITING.set(waiting);
    }
  }

  /** Writes text as UTF-8. */
  public static void write(Path file, String text) throws IOException {
    write(file, text.getBytes(UTF_8));
  }

  /** Writes bytes. */
  public static void write(Path file, byte[] bytes) throws IOException {
    replace(file, out -> out.write(bytes));
  }

  /** Writes text as UTF-8 while it is being made. */
  public static void write(Path file, Text text) throws IOException {
    replace(
        file,
        out -> {
          Writer writer = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
          text.writeTo(writer);
          writer.flush();
        });
  }

  private static void replace(Path file, ByteContent content) throws IOException {
    Destination destination = Destination.of(file);
    List<DraftFile> waiting = WAITING.get();
    if (destination.isStream()) {
      try (OutputStream out = destination.openInPlace()) {
        content.writeTo(out);
      }
    } else if (waiting == null) {
      together(() -> replace(file, content));
    } else {
      DraftFile draft = new DraftFile(destination);
      try (OutputStream out = draft.open()) {
        content.writeTo(out);
      } catch (IOException | RuntimeException | Error e) {
        draft.discard();
        throw e;
      }
      waiting.add(draft);
    }
  }
}
