package org.holdfast.serve;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.workbench.io.AtomicFiles;
import org.jspecify.annotations.Nullable;

/** The folder in which one server, and no other, keeps its state. */
final class StateFolder implements Closeable {
  /** Reads a state. What it throws says that the state is not for this server. */
  interface Reader {
    void read(DataInput in) throws IOException;
  }

  interface Writer {
    void write(DataOutput out) throws IOException;
  }

  private static final String FORMAT = "holdfast-server 1";

  /** A process must not so much as open a file that it has locked: closing it frees the lock. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  final Path path;
  private final Path file;
  private final FileChannel lock;

  /** Takes the folder, until it is closed or the process ends. */
  StateFolder(Path folder) throws IOException {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new InvalidInputException("--state", folder + " is not a directory");
    }
    path = Files.createDirectories(folder.toAbsolutePath().normalize()).toRealPath();
    file = path.resolve("state");
    if (!HELD.add(path)) {
      throw inUse(folder);
    }
    try {
      lock = FileChannel.open(path.resolve("lock"), CREATE, WRITE);
    } catch (IOException e) {
      HELD.remove(path);
      throw e;
    }
    if (lock.tryLock() == null) {
      close();
      throw inUse(folder);
    }
    try (DirectoryStream<Path> drafts = Files.newDirectoryStream(path, ".holdfast-*.tmp")) {
      drafts.forEach(draft -> draft.toFile().delete());
    }
  }

  private static InvalidInputException inUse(Path folder) {
    return new InvalidInputException("--state", folder + " is in use by another server");
  }

  /**
   * Reads the state, if there is one. One that cannot be used is set aside.
   *
   * @return null, or why it is not known what an earlier server did
   */
  @Nullable String restore(Reader reader) throws IOException {
    if (!Files.exists(file)) {
      try (DirectoryStream<Path> left = Files.newDirectoryStream(path, "{state.aside,trace}*")) {
        return left.iterator().hasNext() ? "the saved state is missing" : null;
      }
    }
    // A file that cannot be opened may be sound, so that stops the server instead.
    byte[] packed = Files.readAllBytes(file);
    String why;
    try (InputStream unpacked = new GZIPInputStream(new ByteArrayInputStream(packed))) {
      // To the end first, where gzip checks its CRC.
      DataInput in = new DataInputStream(new ByteArrayInputStream(unpacked.readAllBytes()));
      if (!in.readUTF().equals(FORMAT)) {
        throw new IllegalArgumentException("the saved state is not of this version");
      }
      reader.read(in);
      return null;
    } catch (IOException e) {
      why = "the saved state is truncated or damaged";
    } catch (IllegalArgumentException e) {
      why = e.getMessage();
    }
    int number = 1;
    while (Files.exists(path.resolve("state.aside" + number))) {
      number++;
    }
    return why + ", and was moved to " + Files.move(file, path.resolve("state.aside" + number));
  }

  /** Returns once the new state is on the disk. If it throws, the old one is still there. */
  void save(Writer writer) throws IOException {
    ByteArrayOutputStream plain = new ByteArrayOutputStream();
    DataOutput out = new DataOutputStream(plain);
    out.writeUTF(FORMAT);
    writer.write(out);
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream packer = new GZIPOutputStream(packed)) {
      plain.writeTo(packer);
    }
    AtomicFiles.writeAtOnce(file, packed.toByteArray());
  }

  static void writeNumbers(DataOutput out, double[] numbers) throws IOException {
    out.writeInt(numbers.length);
    for (double number : numbers) {
      out.writeDouble(number);
    }
  }

  static double[] readNumbers(DataInput in) throws IOException {
    double[] numbers = new double[in.readInt()];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = in.readDouble();
    }
    return numbers;
  }

  @Override
  public void close() throws IOException {
    lock.close();
    HELD.remove(path);
  }
}
