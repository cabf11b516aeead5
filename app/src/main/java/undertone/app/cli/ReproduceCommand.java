package undertone.app.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import undertone.app.faults.RunFailedException;
import undertone.app.reproduce.Claim;
import undertone.app.reproduce.Reproduction;
import undertone.spectra.BadInputException;

@Command(
    name = "reproduce",
    description =
        "Recomputes the results of the five papers behind Undertone, and says where we differ.",
    footer = {"%nExamples:", "  undertone reproduce", "  undertone reproduce --long --out papers"})
final class ReproduceCommand implements Runnable {
  private static final String PAGE = "reproduce.html";

  @SuppressWarnings("NullAway.Init") // Set by picocli.
  @Spec
  CommandSpec spec;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Also writes " + PAGE + " there, with the figures.")
  @Nullable Path folder;

  @Option(
      names = "--long",
      description =
          "Also runs the full slow-channel neuron for two simulated days, which takes minutes.")
  boolean fullForDays;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Seeds the simulations (default: ${DEFAULT-VALUE}).")
  long seed = 1;

  @Override
  public void run() {
    if (folder != null) {
      prepare(folder);
    }
    PrintWriter err = spec.commandLine().getErr();
    Reproduction result =
        Reproduction.run(seed, fullForDays, step -> err.println(Cli.oneLine(step)));
    spec.commandLine().getOut().print(result.text());
    spec.commandLine().getOut().flush();
    if (folder != null) {
      write(folder.resolve(PAGE), result.page());
      err.println(Cli.oneLine("wrote " + folder.resolve(PAGE)));
    }
    if (result.rows().stream().anyMatch(Claim::failed)) {
      throw new RunFailedException(
          "some rows have no result: a fit found no answer with this seed");
    }
  }

  /** Finds any trouble before the work, not after it. */
  private static void prepare(Path folder) {
    try {
      Files.createDirectories(folder);
    } catch (IOException failed) {
      throw new BadInputException(
          "the folder " + folder + " cannot be made: choose another --out", failed);
    }
    if (!Files.isWritable(folder)) {
      throw new BadInputException(
          "the folder " + folder + " cannot be written to: choose another --out");
    }
    if (Files.exists(folder.resolve(PAGE))) {
      throw new BadInputException(
          folder.resolve(PAGE) + " exists already: remove it, or choose another --out");
    }
  }

  private static void write(Path page, String html) {
    Path draft = page.resolveSibling("." + PAGE + ".partial");
    draft.toFile().deleteOnExit();
    try {
      Files.move(Files.writeString(draft, html), page);
    } catch (IOException failed) {
      throw new UncheckedIOException(page + " was not written: " + failed, failed);
    }
  }
}
