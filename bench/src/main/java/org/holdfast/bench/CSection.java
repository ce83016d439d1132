package org.holdfast.bench;

import static org.holdfast.bench.Table.digits;

import java.io.IOException;
import org.holdfast.codegen.CLibrary;
import org.holdfast.runtime.SearchOptions;

/** The size and the instructions of generated C on emulated boards. */
final class CSection {
  private static final int NODES = 5;
  private static final long WORK = 200_000;

  private CSection() {}

  static String text() throws IOException, InterruptedException {
    Table table =
        new Table("problem", "nodes", "flash kB", "RAM kB", "M7 mean", "M7 worst", "M4 worst");
    add(table, "double-integrator", false);
    add(table, "room", true);
    add(table, "quadrotor", false);
    add(table, "cruise", true);
    CLibrary room =
        CLibrary.of(Examples.design("room"), SearchOptions.DEFAULT.withMaxWork(WORK), "it");
    return """
        The [generated self-test](guide/embedded.md) is built by %s and run in %s; no real board was tried.
        RAM includes a bound on the stack. The last columns count thousands of instructions, not cycles, in a step of a run
        without faults. Unlike the Cortex-M7, the M4 computes doubles in software.

        %s
        Under `--max-work %d`, the room's longest step takes %s instructions on the M7, faults included.
        """
        .formatted(
            Tool.GCC.version(),
            Tool.QEMU.version(),
            table,
            WORK,
            digits((double) room.measure(CLibrary.Core.M7).orElseThrow().worstBudgetedStep(), 3));
  }

  private static void add(Table table, String name, boolean budgeted) throws IOException {
    SearchOptions options =
        budgeted ? SearchOptions.DEFAULT.withMaxNodes(NODES) : SearchOptions.DEFAULT;
    CLibrary library = CLibrary.of(Examples.design(name), options, "it");
    CLibrary.Measured m7 = library.measure(CLibrary.Core.M7).orElseThrow();
    table.add(
        "`" + name + "`",
        budgeted ? NODES : "any",
        thousands(m7.footprint().flash()),
        thousands(library.footprint().ram()),
        thousands(m7.meanStep()),
        thousands(m7.worstStep()),
        thousands(library.measure(CLibrary.Core.M4).orElseThrow().worstStep()));
  }

  private static String thousands(long count) {
    return digits((double) count / 1000, 3);
  }
}
