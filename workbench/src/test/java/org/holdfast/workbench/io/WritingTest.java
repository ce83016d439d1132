package org.holdfast.workbench.io;

import static java.nio.charset.StandardCharsets.UTF_8;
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
  @DisabledOnOs(OS.WINDOWS)
  void aLinkToNothingYetIsFollowedAndALoopRefused() throws IOException {
    Path link = Files.createSymbolicLink(directory.resolve("link"), Path.of("second"));
    Files.createSymbolicLink(directory.resolve("second"), Path.of("new/real.txt"));
    assertThat(Destination.of(link).replaces(directory.resolve("new/real.txt"))).isTrue();
    AtomicFiles.write(link, "new");
    assertThat(link).isSymbolicLink();
    assertThat(directory.resolve("new/real.txt")).hasContent("new");
    Path loop = Files.createSymbolicLink(directory.resolve("loop"), Path.of("loop"));
    assertThatThrownBy(() -> AtomicFiles.write(loop, "x")).hasMessageContaining("form a loop");
  }

  @Test
  void filesWrittenTogetherAreTakenBackIfTheLastCannotTakeItsPlace() throws IOException {
    Path old = Files.writeString(directory.resolve("old"), "old");
    AtomicFiles.Work work =
        () -> {
          for (String name : new String[] {"old", "new", "blocked"}) {
            AtomicFiles.write(directory.resolve(name), "new");
          }
          AtomicFiles.writeAtOnce(directory.resolve("checkpoint"), "kept".getBytes(UTF_8));
          Files.createDirectory(directory.resolve("blocked"));
        };
    assertThatThrownBy(() -> AtomicFiles.together(work)).hasMessageContaining("blocked");
    assertThat(old).hasContent("old");
    assertThat(directory.toFile().list()).containsExactlyInAnyOrder("old", "blocked", "checkpoint");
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
