package org.holdfast.codegen;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.holdfast.runtime.SearchOptions;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.InvalidInputException;

/** A design's controller and actuator as a co-simulation FMU of FMI 2.0, with its C sources. */
public final class Fmu {
  /** The date of every entry, so that the same design gives the same file. */
  private static final LocalDateTime NO_DATE = LocalDateTime.of(1980, 2, 1, 0, 0);

  private final Map<String, byte[]> files;
  private final String name;

  private Fmu(Map<String, byte[]> files, String name) {
    this.files = files;
    this.name = name;
  }

  /**
   * An FMU of sources alone; that needs no compiler. The design is trusted, not proved again.
   *
   * @param name the model's identifier
   * @throws InvalidInputException for a name that C cannot use
   * @throws IllegalArgumentException for options with a deadline, since C has no clock
   */
  public static Fmu of(Design design, SearchOptions options, String name) {
    LibrarySources library = new LibrarySources(design, options, name);
    Template facts = new ModelDescription(library.real).into(library.facts);
    String contents = String.join("", texts(library, facts.with("guid", "")).values());
    UUID guid = UUID.nameUUIDFromBytes(contents.getBytes(UTF_8));
    return new Fmu(CLibrary.encoded(texts(library, facts.with("guid", "{" + guid + "}"))), name);
  }

  private static Map<String, String> texts(LibrarySources library, Template facts) {
    String name = facts.get("name");
    Map<String, String> files = new LinkedHashMap<>();
    files.put("modelDescription.xml", facts.fill("modelDescription.xml"));
    library.files.forEach((file, text) -> files.put("sources/" + file, text));
    files.remove("sources/" + name + "_receiver.c");
    files.put("sources/" + name + "_fmi2.h", facts.fill("fmi2.h"));
    files.put("sources/" + name + "_simulation.h", facts.fill("fmu-simulation.h"));
    files.put("sources/" + name + "_fmu.c", facts.fill("fmu.c"));
    return files;
  }

  /**
   * This FMU with a binary for the host, built by cc, gcc or clang.
   *
   * @return nothing where none of them is on the PATH
   * @throws IOException where the compiler fails
   */
  public Optional<Fmu> compiled() throws IOException {
    Optional<String> compiler =
        Stream.of("cc", "gcc", "clang").filter(Tools::isInstalled).findFirst();
    if (compiler.isEmpty()) {
      return Optional.empty();
    }
    String system = Objects.toString(System.getProperty("os.name")).toLowerCase(Locale.ROOT);
    boolean windows = system.startsWith("windows");
    boolean mac = system.startsWith("mac");
    String bits = Objects.toString(System.getProperty("os.arch")).contains("64") ? "64" : "32";
    String binary = name + (windows ? ".dll" : mac ? ".dylib" : ".so");
    List<String> command =
        new ArrayList<>(List.of(compiler.get(), "-std=c99", "-O2", "-ffp-contract=off", "-shared"));
    command.add("-DFMI2_OVERRIDE_FUNCTION_PREFIX");
    command.addAll(windows ? List.of("-static") : List.of("-fPIC", "-fvisibility=hidden"));
    files.keySet().stream().filter(file -> file.endsWith(".c")).forEach(command::add);
    command.addAll(List.of("-lm", "-o", binary));
    Map<String, byte[]> all = new LinkedHashMap<>(files);
    try (Tools tools = new Tools(files)) {
      tools.run(command);
      String platform = (windows ? "win" : mac ? "darwin" : "linux") + bits;
      all.put(
          "binaries/" + platform + "/" + binary,
          Files.readAllBytes(tools.directory.resolve(binary)));
    }
    return Optional.of(new Fmu(all, name));
  }

  /** The paths inside the archive. */
  public List<String> entries() {
    return List.copyOf(files.keySet());
  }

  /** The archive. */
  public byte[] bytes() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        ZipEntry entry = new ZipEntry(file.getKey());
        entry.setTimeLocal(NO_DATE);
        zip.putNextEntry(entry);
        zip.write(file.getValue());
      }
    }
    return bytes.toByteArray();
  }
}
