package org.holdfast.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.holdfast.workbench.io.Json;
import org.jspecify.annotations.Nullable;

/** What a command has to say: lines for people, fields for {@code --json}, and an exit status. */
final class Answer {
  private final List<String> lines = new ArrayList<>();
  private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();
  private final List<String> warnings = new ArrayList<>();
  private ExitStatus status = ExitStatus.DONE;
  private String explanation = "";

  /** Adds a line to standard output, unless JSON was asked for. */
  Answer line(String text) {
    lines.add(text);
    return this;
  }

  /** Adds a field to the JSON object; see {@link Json#write} for the values it takes. */
  Answer put(String name, @Nullable Object value) {
    fields.put(name, value);
    return this;
  }

  /** Adds a warning, for standard error and the field {@code warnings}. */
  Answer warn(String text) {
    warnings.add(text);
    return this;
  }

  /** Sets a status other than 0, with its explanation for standard error and {@code error}. */
  Answer fail(ExitStatus failure, String why) {
    status = failure;
    explanation = why;
    return this;
  }

  /** Prints the answer and returns the exit status. */
  int print(boolean json, PrintWriter out, PrintWriter err) {
    if (json) {
      out.println(Json.write(object()));
    } else {
      lines.forEach(line -> out.println(printable(line)));
    }
    out.flush();
    warnings.forEach(warning -> err.println("holdfast: warning: " + printable(warning)));
    if (status != ExitStatus.DONE) {
      err.println("holdfast: " + printable(explanation));
    }
    err.flush();
    return status.code;
  }

  private Map<String, @Nullable Object> object() {
    Map<String, @Nullable Object> object = new LinkedHashMap<>();
    object.put("result", status);
    if (status != ExitStatus.DONE) {
      object.put("error", explanation);
    }
    object.putAll(fields);
    if (!warnings.isEmpty()) {
      object.put("warnings", warnings);
    }
    return object;
  }

  /** Names come from users' files, and must not be able to steer the terminal. */
  private static String printable(String text) {
    char[] chars = text.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      if (Character.isISOControl(chars[i]) && chars[i] != '\n' && chars[i] != '\t') {
        chars[i] = ' ';
      }
    }
    return new String(chars);
  }
}
