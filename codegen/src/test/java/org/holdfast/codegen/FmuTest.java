package org.holdfast.codegen;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.holdfast.runtime.SearchOptions;
import org.holdfast.runtime.model.Design;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An FMU against FMI 2.0. The scenarios are in fmu_master.c. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class FmuTest {
  /** Names one function as the standard's header names them all. */
  private static final String STANDARD_HEADER =
      """
      #include "it_fmi2.h"
      #ifdef FMI2_FUNCTION_PREFIX
      #define PASTE(a, b) a##b
      #define PREFIXED(prefix, name) PASTE(prefix, name)
      #define fmi2DoStep PREFIXED(FMI2_FUNCTION_PREFIX, fmi2DoStep)
      #endif
      """;

  private final Tools tools;

  FmuTest() throws IOException {
    Design servo = Design.load(Toolchain.ROOT.resolve("testdata/golden/servo.json"));
    byte[] fmu = Fmu.of(servo, SearchOptions.DEFAULT.withMaxNodes(2), "it").bytes();
    Map<String, byte[]> files = new HashMap<>();
    try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(fmu))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        files.put(entry.getName(), zip.readAllBytes());
      }
    }
    files.put(
        "master.c", Files.readAllBytes(Toolchain.ROOT.resolve("codegen/src/test/c/fmu_master.c")));
    tools = new Tools(files);
  }

  @AfterAll
  void removeTheFiles() throws IOException {
    tools.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "fine_steps",
        "variable_steps",
        "wrong_steps",
        "calling_sequence",
        "null_pointers",
        "logging",
        "states"
      })
  void conforms(String scenario) throws IOException {
    Path master = tools.directory.resolve("master");
    if (!Files.exists(master)) {
      tools.run(
          Toolchain.strict(
              "gcc",
              "-std=c99 -fsanitize=address,undefined -fno-sanitize-recover=all -I sources master.c"
                  + " sources/it_controller.c sources/it_actuator.c -lm -o master"));
    }
    assertThat(tools.run(List.of(master.toString(), scenario)))
        .isEqualToIgnoringNewLines("conforms");
  }

  @ParameterizedTest
  @CsvSource({
    "-I standard, it_fmi2DoStep",
    "-I standard -DFMI2_FUNCTION_PREFIX=mine_, mine_fmi2DoStep",
    "-I standard -DFMI2_OVERRIDE_FUNCTION_PREFIX, fmi2DoStep",
    "-I ., fmi2DoStep"
  })
  void theSourcesHaveThePrefixButForASharedLibrary(String flags, String name) throws IOException {
    Path standard = Files.createDirectories(tools.directory.resolve("standard"));
    Files.writeString(standard.resolve("fmi2Functions.h"), STANDARD_HEADER);
    tools.run(Toolchain.strict("gcc", "-std=c99 -O2 -S -I sources sources/it_fmu.c " + flags));
    assertThat(Files.readAllLines(tools.directory.resolve("it_fmu.s"))).contains(name + ":");
  }

  @Test
  void offersAStartValueOnlyForWhatCanBeSet() throws IOException {
    String description = Files.readString(tools.directory.resolve("modelDescription.xml"));
    assertThat(description.split("<ScalarVariable ", -1))
        .filteredOn(variable -> variable.contains("causality="))
        .anyMatch(variable -> variable.contains("\"output\""))
        .allMatch(variable -> variable.contains(" start=") == variable.contains("\"input\""))
        .noneMatch(variable -> variable.contains("\"exact\""));
  }
}
