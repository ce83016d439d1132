package org.holdfast.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The page's sections, in their order. */
enum Section {
  CONTROL("Control"),
  IDENTIFICATION("Identification"),
  DESIGN("Design"),
  STEPS("Steps"),
  BUS("Bus and server"),
  C("Generated C"),
  SETS("Sets");

  final String title;

  Section(String title) {
    this.title = title;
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

  List<Tool> tools() {
    return switch (this) {
      case CONTROL, IDENTIFICATION, DESIGN -> List.of();
      case STEPS -> List.of(Tool.DAQP);
      case BUS -> List.of(Tool.MOSQUITTO);
      case C -> List.of(Tool.GCC, Tool.QEMU);
      case SETS -> List.of(Tool.CDDLIB, Tool.QHULL, Tool.LP_SOLVE);
    };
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
    String text =
        switch (named(args[0])) {
          case CONTROL -> ControlSection.text();
          case IDENTIFICATION -> IdentificationSection.text();
          case DESIGN -> DesignSection.text();
          case STEPS -> StepsSection.text();
          case BUS -> BusSection.text();
          case C -> CSection.text();
          case SETS -> SetsSection.text();
        };
    System.out.writeBytes(text.getBytes(StandardCharsets.UTF_8));
    System.out.flush();
  }
}
