package org.holdfast.workbench.matrices;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.holdfast.workbench.matrices.Grid.fault;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Reads one array of {@code numpy.savez}, or the matrix of {@code scipy.sparse.save_npz}. */
record NpzReader(ZipFile archive) {
  private static final String SUFFIX = ".npy";

  static double[][] read(Path file, @Nullable String variable, String key) throws IOException {
    try (ZipFile archive = new ZipFile(file.toFile())) {
      NpzReader reader = new NpzReader(archive);
      List<String> names =
          archive.stream()
              .map(ZipEntry::getName)
              .filter(name -> name.endsWith(SUFFIX))
              .map(name -> name.substring(0, name.length() - SUFFIX.length()))
              .toList();
      return variable == null && names.containsAll(List.of("format", "shape", "data"))
          ? reader.sparse()
          : NpyReader.read(reader.bytes(names.get(Variables.choose(variable, key, names))));
    }
  }

  private byte[] bytes(String name) throws IOException {
    ZipEntry entry = archive.getEntry(name + SUFFIX);
    if (entry == null) {
      throw fault("is a sparse matrix with no " + name + "; save it with toarray() or tocsr()");
    }
    try (InputStream in = archive.getInputStream(entry)) {
      byte[] bytes = in.readNBytes(MatrixFile.BYTES + 1);
      MatrixFile.requireRoomFor(bytes.length);
      CRC32 sum = new CRC32();
      sum.update(bytes);
      if (sum.getValue() != entry.getCrc()) {
        throw new ZipException("wrong checksum");
      }
      return bytes;
    }
  }

  private double[] list(String name) throws IOException {
    return Grid.of(NpyReader.read(bytes(name))).entries();
  }

  private double[][] sparse() throws IOException {
    String format = new String(bytes("format"), ISO_8859_1).replace("\0", "");
    double[] shape = list("shape");
    double[][] full = Grid.zeros((long) shape[0], (long) shape[1]);
    double[] data = list("data");
    if (format.endsWith("coo")) {
      double[] rows = list("row");
      double[] columns = list("col");
      for (int k = 0; k < data.length; k++) {
        full[(int) rows[k]][(int) columns[k]] += data[k];
      }
    } else if (format.endsWith("csr") || format.endsWith("csc")) {
      boolean byRow = format.endsWith("csr");
      double[] starts = list("indptr");
      double[] places = list("indices");
      for (int line = 0, k = 0; line + 1 < starts.length; line++) {
        for (; k < starts[line + 1]; k++) {
          full[byRow ? line : (int) places[k]][byRow ? (int) places[k] : line] += data[k];
        }
      }
    } else {
      throw fault(
          "is a sparse matrix in another format than CSR, CSC or COO; save it with tocsr()");
    }
    return full;
  }
}
