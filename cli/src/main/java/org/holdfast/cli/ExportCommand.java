package org.holdfast.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.workbench.export.MatExport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "export",
    description = "Write a design's matrices and sets for MATLAB, Octave and SciPy.",
    footer = {"  holdfast export out/design.json -o design.mat"})
final class ExportCommand extends Subcommand {
  @Parameters(paramLabel = "DESIGN", description = "A design file.")
  Path design = Path.of("");

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "OUT.mat",
      description = "The MAT-file to write.")
  Path output = Path.of("");

  @Override
  void run(Answer answer) throws IOException {
    if (!output.toString().toLowerCase(Locale.ROOT).endsWith(".mat")) {
      throw new InvalidInputException(output.toString(), "", "must end in .mat");
    }
    Outputs.of(output).spare("design", design);
    List<String> variables = MatExport.write(Design.load(design), output);
    answer
        .line("Wrote " + output + ": " + String.join(", ", variables))
        .put("file", output)
        .put("variables", variables);
  }
}
