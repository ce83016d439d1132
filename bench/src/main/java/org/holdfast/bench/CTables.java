package org.holdfast.bench;

import static org.holdfast.bench.Tables.header;
import static org.holdfast.bench.Tables.row;

import java.io.IOException;
import java.util.List;
import org.holdfast.codegen.CLibrary;
import org.holdfast.runtime.SearchOptions;
import org.holdfast.runtime.model.Design;

/** Prints the tables of generated C: {@code board} and {@code work}. */
final class CTables {
  private CTables() {}

  static void onBoard() throws IOException {
    header("problem | nodes | flash kB | RAM kB | stack kB | M7 mean | M7 worst | M4 worst");
    for (String problem :
        List.of(
            "double-integrator",
            "servo",
            "servo-radio",
            "room horizon=35",
            "room",
            "bay",
            "bay horizon=44",
            "quadrotor",
            "cruise")) {
      boolean budgeted = !List.of("double-integrator", "servo", "quadrotor").contains(problem);
      SearchOptions options =
          budgeted ? SearchOptions.DEFAULT.withMaxNodes(5) : SearchOptions.DEFAULT;
      CLibrary library = CLibrary.of(Examples.design(problem), options, "it");
      CLibrary.Measured m7 = measured(library, CLibrary.Core.M7);
      row(
          "%s | %s | %.1f | %.1f | %.1f of %.1f | %,d | %,d | %,d",
          problem,
          budgeted ? "5" : "any",
          (double) m7.footprint().flash() / 1000,
          (double) library.footprint().ram() / 1000,
          (double) m7.footprint().stack() / 1000,
          (double) library.footprint().stack() / 1000,
          m7.meanStep(),
          m7.worstStep(),
          measured(library, CLibrary.Core.M4).worstStep());
    }
  }

  static void underBudget() throws IOException {
    header(
        "problem | least budget | `--max-work` | in force | most instructions on the M7 | for each unit");
    for (String problem : List.of("double-integrator", "servo", "room", "quadrotor", "cruise")) {
      Design design = Examples.design(problem);
      for (long work : List.of(problem.equals("double-integrator") ? 5000L : 20_000L, 200_000L)) {
        CLibrary library = CLibrary.of(design, SearchOptions.DEFAULT.withMaxWork(work), "it");
        long most = measured(library, CLibrary.Core.M7).worstBudgetedStep();
        row(
            "%s | %,d | %,d | %,d | %,d | %.1f",
            problem,
            library.leastWork(),
            work,
            library.workInForce(),
            most,
            (double) most / (double) library.workInForce());
      }
    }
  }

  private static CLibrary.Measured measured(CLibrary library, CLibrary.Core core)
      throws IOException {
    return library
        .measure(core)
        .orElseThrow(() -> new IOException("this needs arm-none-eabi-gcc and qemu-system-arm"));
  }
}
