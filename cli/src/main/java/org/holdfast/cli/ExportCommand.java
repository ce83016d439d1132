package org.holdfast.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.holdfast.codegen.CLibrary;
import org.holdfast.codegen.Fmu;
import org.holdfast.runtime.SearchOptions;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.workbench.export.MatExport;
import org.holdfast.workbench.io.AtomicFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "export",
    description =
        "Write a design's matrices and sets for MATLAB, Octave and SciPy, or its controller as an FMU.",
    modelTransformer = CodeOptions.WithoutDeadline.class,
    footer = {
      "  holdfast export out/design.json -o design.mat",
      "  holdfast export out/design.json -o pump.fmu --name pump --max-nodes 50"
    })
final class ExportCommand extends Subcommand {
  @Parameters(paramLabel = "DESIGN", description = "A design file.")
  Path design = Path.of("");

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "OUT.mat|OUT.fmu",
      description = "The MAT-file or the FMU to write. A name and a budget are for an FMU.")
  Path output = Path.of("");

  @Mixin CodeOptions code = new CodeOptions();

  @Override
  void run(Answer answer) throws IOException {
    String name = output.toString().toLowerCase(Locale.ROOT);
    if (!name.endsWith(".mat") && !name.endsWith(".fmu")) {
      throw new InvalidInputException(output.toString(), "", "must end in .mat or .fmu");
    }
    Outputs.of(output).spare("design", design);
    if (name.endsWith(".fmu")) {
      writeFmu(answer);
      return;
    } else if (code.isGiven()) {
      throw new InvalidInputException(
          output.toString(), "", "takes no name and no budget; they are for an FMU");
    }
    List<String> variables = MatExport.write(Design.load(design), output);
    answer
        .line("Wrote " + output + ": " + String.join(", ", variables))
        .put("file", output)
        .put("variables", variables);
  }

  private void writeFmu(Answer answer) throws IOException {
    SearchOptions search = code.search();
    Design loaded = Design.load(design);
    if (!CodeOptions.proves(loaded, design, answer)) {
      return;
    }
    Fmu fmu = Fmu.of(loaded, search, code.name());
    if (code.budget.maxWork != null) {
      long needed = CLibrary.of(loaded, search, code.name()).neededWork();
      BudgetOptions.warnIfRaised("steps of a trial run", needed, answer);
    }
    try {
      fmu = fmu.compiled().orElseThrow(() -> new IOException("no cc, gcc or clang is on the PATH"));
    } catch (IOException e) {
      answer.warn(
          "the FMU has no binary, so your tool must compile its sources: " + e.getMessage());
    }
    AtomicFiles.write(output, fmu.bytes());
    String binary =
        fmu.entries().stream()
            .filter(entry -> entry.startsWith("binaries/"))
            .findAny()
            .orElse(null);
    answer
        .line(
            "Wrote "
                + output
                + ": FMI 2.0 co-simulation, with C sources"
                + (binary == null ? "" : " and " + binary))
        .put("file", output)
        .put("binary", binary);
  }
}
