package org.holdfast.codegen;

import java.io.IOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** Compiles a library for a Cortex-M, and runs its self-test on one of QEMU's boards. */
final class EmulatedBoard {
  private static final String COMPILER = "arm-none-eabi-gcc";
  private static final String EMULATOR = "qemu-system-arm";
  private static final String EMULATION =
      " -display none -monitor none -serial none -nic none -semihosting -icount shift=0";
  private static final Pattern FIGURE = Pattern.compile("(?m)^(\\w+) (\\d+)\\r?$");

  private EmulatedBoard() {}

  static boolean isInstalled() {
    return Tools.isInstalled(COMPILER) && Tools.isInstalled(EMULATOR);
  }

  /** The figures that mps2.c prints by their labels, and the flash of the library alone. */
  static Map<String, Long> measure(Map<String, byte[]> files, Template facts, CLibrary.Core core)
      throws IOException {
    boolean m7 = core == CLibrary.Core.M7;
    String name = facts.get("name");
    String cpu = m7 ? " -mcpu=cortex-m7 -mfpu=fpv5-d16" : " -mcpu=cortex-m4 -mfpu=fpv4-sp-d16";
    String compile = COMPILER + cpu + " -mthumb -mfloat-abi=hard -O2 -fno-math-errno -I . ";
    String objects = facts.get("sources").replace(".c", ".o");
    String link = compile + "-nostartfiles --specs=nano.specs -T selftest/qemu/mps2.ld " + objects;
    String board = EMULATOR + " -machine " + (m7 ? "mps2-an500" : "mps2-an386") + EMULATION;
    try (Tools tools = new Tools(files)) {
      tools.run(compile + "-c " + facts.get("sources"));
      tools.run(
          link
              + " -I selftest selftest/qemu/mps2.c selftest/"
              + name
              + "_selftest.c -o selftest.elf -lm");
      Map<String, Long> figures = new HashMap<>();
      FIGURE
          .matcher(tools.run(board + " -kernel selftest.elf"))
          .results()
          .forEach(found -> figures.put(found.group(1), Long.valueOf(found.group(2))));
      tools.run(link + " -e " + name + "_step -o library.elf -lm");
      tools.run("arm-none-eabi-objcopy -O binary library.elf library.bin");
      figures.put("flash", Files.size(tools.directory.resolve("library.bin")));
      return figures;
    }
  }
}
