package org.holdfast.workbench.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Writes a file whole or not at all. Missing directories are made, a symbolic link is followed, and
 * a device or pipe such as {@code /dev/null} is written in place.
 */
public final class AtomicFiles {
  /** Drafts being written now, which an interrupted process must not leave behind. */
  private static final Set<Path> DRAFTS = ConcurrentHashMap.newKeySet();

  static {
    Runtime.getRuntime()
        .addShutdownHook(new Thread(() -> DRAFTS.forEach(draft -> draft.toFile().delete())));
  }

  private AtomicFiles() {}

  /** Text that is too long to keep in memory. */
  @FunctionalInterface
  public interface Text {
    /** Writes all of it. If this throws, the file stays as it was. */
    void writeTo(Writer out) throws IOException;
  }

  private interface Bytes {
    void writeTo(OutputStream out) throws IOException;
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

  private static void replace(Path file, Bytes content) throws IOException {
    if (Files.isDirectory(file)) {
      throw new FileSystemException(file.toString(), null, "is a directory; give a file name");
    }
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      try (OutputStream out = Files.newOutputStream(file)) {
        content.writeTo(out);
      }
      return;
    }
    Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
    try {
      Path directory = Objects.requireNonNull(target.getParent());
      if (!Files.isDirectory(directory)) {
        Files.createDirectories(directory);
      }
      writeAndMove(target, content);
    } catch (AccessDeniedException e) {
      throw new AccessDeniedException(file.toString());
    } catch (FileAlreadyExistsException e) {
      throw new FileSystemException(file.toString(), null, e.getFile() + " is not a directory");
    }
  }

  private static void writeAndMove(Path target, Bytes content) throws IOException {
    String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
    Path draft = target.resolveSibling(".holdfast-" + unique + ".tmp");
    DRAFTS.add(draft);
    try {
      try (OutputStream out = Files.newOutputStream(draft, CREATE_NEW)) {
        content.writeTo(out);
      }
      PosixFileAttributeView old = Files.getFileAttributeView(target, PosixFileAttributeView.class);
      if (old != null && Files.exists(target)) {
        Files.setPosixFilePermissions(draft, old.readAttributes().permissions());
      }
      Files.move(draft, target, ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
      DRAFTS.remove(draft);
    }
  }
}
