package org.holdfast.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.zip.ZipFile;

/** What a C program or a simulation tool may rely on in generated code, a line each. */
final class CodeListing {
  private CodeListing() {}

  /** Macros, enumerators with their values, members of structs, and functions with their types. */
  static List<String> header(Path file) throws IOException {
    String text =
        Files.readString(file)
            .replaceAll("(?s)/\\* The test's own\\. \\*/.*?}", "}")
            .replaceAll("(?s)/\\*.*?\\*/", "");
    List<String> lines = new ArrayList<>();
    all("#define (\\w+) ", text).forEach(macro -> lines.add("macro " + macro.group(1)));
    text = text.replaceAll("(?m)^#.*", "").replaceAll("\\s+", " ");
    for (MatchResult block : all("enum \\{(.*?)}", text)) {
      int value = 0;
      for (MatchResult item : all("(\\w+)(?: = (\\d+))?", block.group(1))) {
        value = item.group(2) == null ? value : Integer.parseInt(item.group(2));
        lines.add(item.group(1) + " is " + value++);
      }
    }
    for (MatchResult struct : all("typedef struct \\w+ \\{(.*?)} (\\w+);", text)) {
      all(" ([^;]+);", struct.group(1))
          .forEach(member -> lines.add(struct.group(2) + " has " + member.group(1)));
    }
    for (MatchResult function : all("(\\w[\\w *]*)(\\([^;{}]*\\));", text)) {
      lines.add(function.group(1) + function.group(2).replaceAll("( |(?<=\\*))\\w+(?=[,)])", ""));
    }
    return lines;
  }

  /** The variables of an FMU. */
  static List<String> fmu(Path file) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile())) {
      byte[] xml = zip.getInputStream(zip.getEntry("modelDescription.xml")).readAllBytes();
      String variable =
          "(?s)<ScalarVariable name=\"(.*?)\" valueReference=\"(\\d+)\".*?causality=\"(\\w+)\".*?<(\\w+)";
      return all(variable, new String(xml, UTF_8)).stream()
          .map(v -> "%s is %s %s %s".formatted(v.group(1), v.group(4), v.group(3), v.group(2)))
          .toList();
    }
  }

  private static List<MatchResult> all(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().toList();
  }
}
