package org.holdfast.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.holdfast.jobs.Answer;
import org.holdfast.jobs.Job;
import org.holdfast.jobs.Result;
import org.holdfast.jobs.ServeJob;
import org.holdfast.jobs.StudyJob;
import org.holdfast.workbench.input.Source;
import org.holdfast.workbench.text.Typed;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code holdfast} command. */
@Command(
    name = "holdfast",
    description = "Tube MPC and send scheduling for control over a rate-limited network.",
    synopsisSubcommandLabel = "COMMAND",
    usageHelpWidth = 100,
    commandListHeading = "%nCommands:%n",
    footerHeading = "%nExamples:%n",
    footer = {
      "  holdfast init pump.yaml",
      "  holdfast run pump.yaml -o out",
      "",
      "'holdfast COMMAND --help' describes a command.",
      "Exit status: 0 done, 1 the answer is no, 2 bad input, 3 gave up."
    })
public final class Main {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  @Option(names = "--json", hidden = true)
  boolean json;

  private Main() {}

  /** Runs one command and exits with its status. */
  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    PrintWriter out = utf8(new FileOutputStream(FileDescriptor.out));
    // Whatever a library prints must not end up in the JSON.
    System.setOut(System.err);
    System.exit(execute(args, out, utf8(System.err)));
  }

  private static PrintWriter utf8(OutputStream stream) {
    return new PrintWriter(new BufferedWriter(new OutputStreamWriter(stream, UTF_8)));
  }

  static int execute(String[] args, PrintWriter out, PrintWriter err) {
    // Looked for by hand, since a command line that does not parse must be answered in JSON too.
    boolean json = List.of(args).contains("--json");
    Answer<?> answer;
    try {
      answer = answer(parser(args).parseArgs(args), err);
      print(answer, json, out, err);
    } catch (ReflectiveOperationException
        | RuntimeException
        | VirtualMachineError
        | LinkageError e) {
      answer = e instanceof ParameterException usage ? badUsage(usage) : Answer.of(e);
      print(answer, json, out, err);
    }
    if (out.checkError()) {
      answer = Answer.of(new IOException("standard output cannot be written; the answer is lost"));
      print(answer, false, out, err);
    }
    return answer.result().status;
  }

  private static void print(Answer<?> answer, boolean json, PrintWriter out, PrintWriter err) {
    (json ? List.of(answer.json()) : answer.lines()).forEach(out::println);
    out.flush();
    answer.complaints().forEach(complaint -> err.println("holdfast: " + complaint));
    err.flush();
  }

  /** A parser that knows only the command asked for, as each one costs start-up time. */
  static CommandLine parser(String... args) throws ClassNotFoundException {
    CommandLine parser = new CommandLine(new Main());
    List<String> all = Syntax.commands();
    for (String name : args.length > 0 && all.contains(args[0]) ? List.of(args[0]) : all) {
      parser.addSubcommand(name, new Syntax(name).spec);
    }
    parser.registerConverter(Source.class, name -> Source.of(Path.of(name)));
    return parser.setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
  }

  private static Answer<?> answer(ParseResult parsed, PrintWriter err)
      throws ReflectiveOperationException {
    List<CommandLine> chain = parsed.asCommandLineList();
    for (CommandLine level : chain) {
      if (level.isUsageHelpRequested()) {
        String help = level.getUsageMessage(CommandLine.Help.Ansi.OFF).stripTrailing();
        return new Answer<>().line(help).put("help", help);
      } else if (level.isVersionHelpRequested()) {
        String version =
            Objects.toString(Main.class.getPackage().getImplementationVersion(), "unpackaged");
        return new Answer<>().line("holdfast " + version).put("version", version);
      }
    }
    CommandLine last = chain.get(chain.size() - 1);
    if (!(last.getCommand() instanceof Syntax command)) {
      throw new ParameterException(
          last, "give a command: " + String.join(", ", last.getSubcommands().keySet()));
    }
    Job<?> job = command.job();
    if (job instanceof ServeJob server) {
      server.log = event -> err.append("holdfast: " + event + System.lineSeparator()).flush();
    }
    return run(job);
  }

  private static Answer<?> run(Job<?> job) {
    try (ProgressLine progress = new ProgressLine()) {
      job.progress = progress::start;
      Answer<?> answer = job.run();
      boolean unwritten = job instanceof StudyJob study && study.output == null;
      return unwritten && answer.value() != null
          ? answer.line("Add -o DIR for a CSV and a plot.")
          : answer;
    }
  }

  private static Answer<?> badUsage(ParameterException e) {
    String advice = "";
    if (e instanceof UnmatchedArgumentException unmatched
        && !unmatched.getSuggestions().isEmpty()) {
      // Picocli goes by the first two letters, and cannot tell --set from --seed.
      List<String> alike = unmatched.getSuggestions();
      String nearest = Typed.nearest(unmatched.getUnmatched().get(0), alike);
      advice = "; did you mean " + Objects.requireNonNullElse(nearest, alike.get(0)) + "?";
    }
    String command = e.getCommandLine().getCommandSpec().qualifiedName();
    return new Answer<>()
        .fail(Result.BAD_INPUT, e.getMessage() + advice + "\nSee '" + command + " --help'.");
  }
}
