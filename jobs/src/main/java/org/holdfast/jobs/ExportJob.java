package org.holdfast.jobs;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.holdfast.codegen.CLibrary;
import org.holdfast.codegen.Fmu;
import org.holdfast.runtime.SearchOptions;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.workbench.export.MatExport;
import org.holdfast.workbench.input.Source;
import org.holdfast.workbench.io.AtomicFiles;

/**
 * Writes a MAT-file or an FMU. It gives the names of the variables, or of the archive's entries.
 */
public final class ExportJob extends CodeJob<List<String>> {
  /** The job for a design file. Its output must end in .mat or .fmu. */
  public ExportJob(Source design) {
    super(design);
  }

  @Override
  List<String> work() throws IOException {
    String path = output.toString().toLowerCase(Locale.ROOT);
    if (!path.endsWith(".mat") && !path.endsWith(".fmu")) {
      throw new InvalidInputException(output.toString(), "", "must end in .mat or .fmu");
    }
    Outputs.of(output).spare("design", file);
    if (path.endsWith(".fmu")) {
      return writeFmu();
    } else if (Stream.of(name, budget.maxNodes, budget.maxWork, budget.deadline, budget.gap)
        .anyMatch(Objects::nonNull)) {
      throw new InvalidInputException(
          output.toString(), "", "takes no name and no budget; they are for an FMU");
    }
    List<String> variables = MatExport.write(load(), output);
    answer.line("Wrote " + output + ": " + String.join(", ", variables));
    answer.put("file", output).put("variables", variables);
    return variables;
  }

  private List<String> writeFmu() throws IOException {
    SearchOptions search = search();
    Design design = proved();

    Fmu fmu = Fmu.of(design, search, prefix());
    if (budget.maxWork != null) {
      warnIfRaised("steps of a trial run", CLibrary.neededWork(design, search));
    }
    try {
      fmu = fmu.compiled().orElseThrow(() -> new IOException("no cc, gcc or clang is on the PATH"));
    } catch (IOException e) {
      answer.warn(
          "the FMU has no binary, so your tool must compile its sources: " + e.getMessage());
    }
    AtomicFiles.write(output, fmu.bytes());
    String binary =
        fmu.entries().stream().filter(e -> e.startsWith("binaries/")).findAny().orElse(null);
    String contents = "C sources" + (binary == null ? "" : " and " + binary);
    answer.line("Wrote " + output + ": FMI 2.0 co-simulation, with " + contents);
    answer.put("file", output).put("binary", binary);
    return fmu.entries();
  }
}
