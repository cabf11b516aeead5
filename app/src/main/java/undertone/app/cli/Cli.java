package undertone.app.cli;

import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;
import undertone.app.faults.RunFailedException;
import undertone.app.faults.TerminalText;
import undertone.app.pipeline.Engine;
import undertone.app.run.Console;
import undertone.spectra.BadInputException;

/** The command line: finds the command, and turns faults into one line and an exit status. */
@Command(
    name = "undertone",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Cli.Version.class,
    usageHelpAutoWidth = true,
    sortOptions = false,
    description = {
      "Separates live or recorded EEG and ECoG into broadband, rhythms and floor.",
      "Research software, not a medical device."
    },
    footer = {
      "%nExamples:",
      "  undertone demo",
      "  undertone monitor",
      "  undertone analyze night.edf --out results",
      "%nExit status: 0 done, 1 failed while running, 2 bad input or usage."
    })
public final class Cli {
  public static final int FAILED = 1;
  public static final int BAD_INPUT = 2;

  private static final String OUT_OF_MEMORY =
      "undertone: out of memory. Use fewer channels or a shorter --window, or give Java more"
          + " with UNDERTONE_JAVA_OPTS=-Xmx4g";

  private Cli() {}

  private static Map<String, Class<?>> commands() {
    Map<String, Class<?>> commands = new LinkedHashMap<>();
    commands.put("demo", DemoCommand.class);
    commands.put("streams", StreamsCommand.class);
    commands.put("monitor", MonitorCommand.class);
    commands.put("replay", ReplayCommand.class);
    commands.put("review", ReviewCommand.class);
    commands.put("analyze", AnalyzeCommand.class);
    commands.put("inspect", InspectCommand.class);
    commands.put("fit", FitCommand.class);
    commands.put("simulate", SimulateCommand.class);
    commands.put("model", ModelCommand.class);
    commands.put("reproduce", ReproduceCommand.class);
    commands.put("doctor", DoctorCommand.class);
    return commands;
  }

  /** Runs a command on this process's standard streams, and returns its exit status. */
  public static int run(String... args) {
    return run(
        new PrintWriter(System.out, true, StandardCharsets.UTF_8),
        new PrintWriter(System.err, true, StandardCharsets.UTF_8),
        args);
  }

  public static int run(PrintWriter out, PrintWriter err, String... args) {
    CommandLine line = commandLine(args.length == 0 ? "" : args[0]);
    line.setOut(out).setErr(err);
    line.setParameterExceptionHandler((fault, ignored) -> refuse(err, fault));
    line.setExecutionExceptionHandler((fault, command, parsed) -> fail(err, fault));
    try {
      return line.execute(args.length == 0 ? new String[] {"--help"} : args);
    } catch (ExceptionInInitializerError early) {
      // The defaults are read as their class loads.
      return fail(
          err,
          early.getCause() instanceof Exception fault ? fault : new IllegalStateException(early));
    } catch (OutOfMemoryError full) {
      err.println(OUT_OF_MEMORY);
      return FAILED;
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** The parser for one command, or for all where the name is none: reflection costs start-up. */
  public static CommandLine commandLine(String name) {
    CommandLine line = new CommandLine(new Cli());
    Map<String, Class<?>> commands = commands();
    commands.forEach(
        (key, type) -> {
          if (key.equals(name) || !commands.containsKey(name)) {
            line.addSubcommand(key, type);
          }
        });
    // A file or marker may begin with @, and a later flag overrides an earlier one.
    return line.setExpandAtFiles(false)
        .setOverwrittenOptionsAllowed(true)
        .setCaseInsensitiveEnumValuesAllowed(true);
  }

  private static int refuse(PrintWriter err, ParameterException fault) {
    String hint = "";
    if (fault instanceof UnmatchedArgumentException unmatched) {
      List<String> close = unmatched.getSuggestions();
      hint = close.isEmpty() ? "" : " Did you mean " + close.get(0) + "?";
    }
    String command = fault.getCommandLine().getCommandSpec().qualifiedName();
    err.println(oneLine(fault.getMessage() + "." + hint + " See `" + command + " --help`."));
    return BAD_INPUT;
  }

  private static int fail(PrintWriter err, Exception fault) {
    if (System.getenv("UNDERTONE_DEBUG") != null) {
      fault.printStackTrace(err);
    }
    if (fault instanceof BadInputException || fault instanceof RunFailedException) {
      err.println(oneLine(String.valueOf(fault.getMessage())));
      return fault instanceof BadInputException ? BAD_INPUT : FAILED;
    }
    if (fault instanceof Engine.StoppedException) {
      err.println(OUT_OF_MEMORY);
    } else if (fault instanceof UncheckedIOException) {
      err.println(oneLine("reading or writing failed: " + fault.getMessage()));
    } else {
      err.println(oneLine("internal fault: " + fault + ". Set UNDERTONE_DEBUG=1 for the details."));
    }
    return FAILED;
  }

  static Console console(CommandLine.Model.CommandSpec spec) {
    return new Console(spec.commandLine().getOut(), spec.commandLine().getErr());
  }

  public static String oneLine(String message) {
    return "undertone: " + TerminalText.oneLine(message);
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Cli.class.getPackage().getImplementationVersion();
      return new String[] {"undertone " + Objects.requireNonNullElse(version, "unpackaged")};
    }
  }
}
