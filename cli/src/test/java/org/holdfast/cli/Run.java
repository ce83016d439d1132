package org.holdfast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** One run of the command inside this process. */
record Run(int status, String out, String err) {
  static final Path ROOT = Path.of(System.getProperty("holdfast.root"));

  /** Runs {@code holdfast} with these arguments; paths and numbers are turned into text. */
  static Run holdfast(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Arrays.stream(args).map(String::valueOf).toArray(String[]::new);
    int status = Main.execute(words, new PrintWriter(out), new PrintWriter(err));
    return new Run(status, out.toString(), err.toString());
  }

  /** An example problem by name. */
  static Path problem(String name) {
    return ROOT.resolve("testdata/problems/" + name + ".yaml");
  }

  /** Standard output, which must be one JSON object, as maps, lists, numbers and texts. */
  @SuppressWarnings("unchecked")
  Map<String, Object> json() {
    assertThat(out.strip()).startsWith("{").endsWith("}").hasLineCount(1);
    return (Map<String, Object>) new Load(LoadSettings.builder().build()).loadFromString(out);
  }
}
