package org.holdfast.serve;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/** NAME.csv, which becomes NAME.old.csv when it is full. */
final class TraceFile {
  /** No file grows past what the readers of tables take. */
  private static final long READABLE = 60 << 20;

  private final Path file;
  private final Path old;
  private final long limit;
  private boolean anew;

  /** Negative until the file has been looked at, and after a write that failed. */
  private long size = -1;

  /**
   * A trace in a folder.
   *
   * @param bytes the most in both files together
   * @param anew whether to begin a file, though the last has room
   */
  TraceFile(Path folder, String name, long bytes, boolean anew) {
    file = folder.resolve(name + ".csv");
    old = folder.resolve(name + ".old.csv");
    limit = Math.min(bytes / 2, READABLE);
    this.anew = anew;
  }

  void append(String header, String row) throws IOException {
    long before = size < 0 || !Files.exists(file) ? mend(header) : size;
    size = -1;
    if (before > 0 && (anew || before + row.length() >= limit)) {
      Files.move(file, old, REPLACE_EXISTING);
      before = 0;
    }
    anew = false;
    String text = (before == 0 ? header + "\n" : "") + row + "\n";
    Files.writeString(file, text, US_ASCII, CREATE, APPEND);
    size = before + text.length();
  }

  /** Cuts off a row that a crash or a full disk has left unfinished, and returns the size. */
  private long mend(String header) throws IOException {
    Files.createDirectories(Objects.requireNonNull(file.getParent()));
    try (RandomAccessFile text = new RandomAccessFile(file.toFile(), "rw")) {
      long end = text.length();
      for (; end > 0; end--) {
        text.seek(end - 1);
        if (text.read() == '\n') {
          break;
        }
      }
      text.setLength(end);
      text.seek(0);
      anew |= end > 0 && !header.equals(text.readLine());
      return end;
    }
  }
}
