package org.holdfast.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The page's sections, in their order. */
@SuppressWarnings("ImmutableEnumChecker") // It cannot see that both fields are immutable.
enum Section {
  CONTROL("Control", ControlSection::text),
  IDENTIFICATION("Identification", IdentificationSection::text),
  DESIGN("Design", DesignSection::text),
  STEPS("Steps", StepsSection::text, Tool.DAQP),
  BUS("Bus and server", BusSection::text, Tool.MOSQUITTO),
  C("Generated C", CSection::text, Tool.GCC, Tool.QEMU),
  SETS("Sets", SetsSection::text, Tool.CDDLIB, Tool.QHULL, Tool.LP_SOLVE);

  private interface Measurement {
    String text() throws IOException, InterruptedException;
  }

  final String title;
  final List<Tool> tools;
  private final Measurement measurement;

  Section(String title, Measurement measurement, Tool... tools) {
    this.title = title;
    this.measurement = measurement;
    this.tools = List.of(tools);
  }

  /** Its name in a link, and on the command line. */
  String anchor() {
    return title.toLowerCase(Locale.ROOT).replace(' ', '-');
  }

  static Section named(String anchor) throws IOException {
    List<String> anchors = Stream.of(values()).map(Section::anchor).toList();
    if (!anchors.contains(anchor)) {
      throw new IOException(anchor + " is none of the sections " + String.join(", ", anchors));
    }
    return values()[anchors.indexOf(anchor)];
  }

  /** Its text, from a JVM of its own, so that no other section shapes its code or its heap. */
  String measureApart() throws IOException, InterruptedException {
    return Programs.output(
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        "-Dholdfast.root=" + Examples.ROOT,
        "-cp",
        System.getProperty("java.class.path"),
        Section.class.getName(),
        anchor());
  }

  /** Measures the section that is named, and prints its text. */
  public static void main(String[] args) throws IOException, InterruptedException {
    Locale.setDefault(Locale.ROOT);
    System.out.writeBytes(named(args[0]).measurement.text().getBytes(StandardCharsets.UTF_8));
  }
}
