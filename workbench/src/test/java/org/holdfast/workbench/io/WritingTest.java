package org.holdfast.workbench.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.util.Arrays;
import java.util.Map;
import org.holdfast.runtime.model.Matrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class WritingTest {
  @TempDir Path directory;

  @Test
  void aFailedWriteLeavesTheOldFileAndNothingElse() throws IOException {
    Path file = directory.resolve("new/a.txt");
    AtomicFiles.write(file, "old");
    AtomicFiles.Text failing =
        out -> {
          out.write("x".repeat(100_000));
          throw new IOException("disk full");
        };
    assertThatThrownBy(() -> AtomicFiles.write(file, failing)).hasMessage("disk full");
    assertThat(file).hasContent("old");
    assertThat(file.getParent().toFile().list()).containsExactly("a.txt");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aLinkIsWrittenThrough() throws IOException {
    Path file = Files.writeString(directory.resolve("a.txt"), "old");
    Path link = Files.createSymbolicLink(directory.resolve("link"), file);
    AtomicFiles.write(link, "new");
    assertThat(link).isSymbolicLink();
    assertThat(file).hasContent("new");
  }

  @Test
  void aDirectoryIsNoPlaceForAFile() {
    assertThatThrownBy(() -> AtomicFiles.write(directory, "x")).hasMessageContaining("directory");
  }

  @Test
  void jsonEscapesTextAndSpellsOutInfinity() {
    Object values =
        Arrays.asList(
            null,
            1,
            Double.valueOf("2e23"),
            -1 / 0.0,
            Double.NaN,
            DayOfWeek.MONDAY,
            Matrix.identity(1));
    assertThat(Json.write(Map.of("a\"\n", values)))
        .isEqualTo("{\"a\\\"\\n\": [null, 1, 2.0E23, \"-inf\", null, \"monday\", [[1.0]]]}");
  }
}
