package org.holdfast.bench;

import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A program that a section needs. Its probe is a line of sh that prints its version, in which $0 is
 * Python and $1 a scratch directory.
 */
enum Tool {
  DAQP(
      "DAQP",
      "set PYTHON to an interpreter with SciPy and daqp 0.8.3",
      "\"$0\" -c 'import daqp, scipy, importlib.metadata as m; print(m.version(\"daqp\"))'"),
  MOSQUITTO("Mosquitto", "apt install mosquitto", "mosquitto -h | grep version"),
  GCC("gcc", "apt install gcc-arm-none-eabi", "arm-none-eabi-gcc -dumpversion"),
  QEMU("QEMU", "apt install qemu-system-arm", "qemu-system-arm --version"),
  // It signs the files that it writes, and has no flag for its version.
  CDDLIB(
      "cddlib",
      "apt install libcdd-tools",
      "cd \"$1\" && echo begin 2 2 real 1 1 1 -1 end >a.ine && scdd a.ine >log && cat a*.ext"),
  QHULL("qhull", "apt install qhull-bin", "qconvex -V"),
  LP_SOLVE("lp_solve", "apt install lp-solve", "lp_solve -h | grep version");

  static final String PYTHON = System.getenv().getOrDefault("PYTHON", "python3");

  private static final Pattern VERSION = Pattern.compile("\\d+(\\.\\d+)+[a-z]?");

  private final String title;
  private final String remedy;
  private final String probe;

  Tool(String title, String remedy, String probe) {
    this.title = title;
    this.remedy = remedy;
    this.probe = probe;
  }

  /** Its name and version, or an exception that says how to get it. */
  String version() throws IOException, InterruptedException {
    try (Programs programs = new Programs()) {
      String script = "exec 2>/dev/null; " + probe + " || true";
      Matcher version =
          VERSION.matcher(Programs.output("sh", "-c", script, PYTHON, "" + programs.directory));
      if (!version.find()) {
        throw new IOException(title + " is missing; " + remedy);
      }
      return title + " " + version.group();
    }
  }
}
