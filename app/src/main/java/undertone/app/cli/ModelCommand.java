package undertone.app.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import undertone.app.settings.Settings;
import undertone.dashboards.plot.Axis;
import undertone.dashboards.plot.Plot;
import undertone.models.ModelCatalog;
import undertone.models.Parameter;
import undertone.models.Spectrum;
import undertone.models.SpectrumModel;
import undertone.spectra.BadInputException;

@Command(
    name = "model",
    description = "Prints a closed-form spectrum as a table. The defaults are its paper's.",
    footer = {
      "%nExamples:",
      "  undertone model --list",
      "  undertone model cable --list",
      "  undertone model two-power-law --at 10,75,300",
      "  undertone model ball-and-stick --set output=dipole --at 1000 --slopes",
      "  undertone model synaptic --set excitatory=3.3 --range 1-500 --plot trend.svg"
    })
final class ModelCommand implements Runnable {
  private static final int MOST_POINTS = 100_000;

  @SuppressWarnings("NullAway.Init") // Set by picocli.
  @Spec
  CommandSpec spec;

  @Parameters(paramLabel = "NAME", arity = "0..1", description = "The model.")
  @Nullable String name;

  @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Sets a parameter. Repeatable.")
  List<String> assignments = new ArrayList<>();

  @Option(names = "--at", paramLabel = "F1,F2,...", description = "The frequencies, in Hz.")
  List<String> at = new ArrayList<>();

  @Option(
      names = "--range",
      paramLabel = "LO-HI",
      description = "Frequencies at even ratios instead (default: 1-1000).")
  @Nullable String range;

  @Option(
      names = "--points",
      paramLabel = "N",
      description = "How many lie in the range (default: ${DEFAULT-VALUE}).")
  int points = 301;

  @Option(
      names = "--slopes",
      description = "Adds the column local_exponent: x, where power goes as f^-x.")
  boolean slopes;

  @Option(
      names = "--plot",
      paramLabel = "FILE.svg",
      description = "Also draws the spectrum, in a new file.")
  @Nullable Path plot;

  @Option(names = "--list", description = "Lists the models, or one model's parameters.")
  boolean list;

  @Override
  public void run() {
    PrintWriter out = spec.commandLine().getOut();
    if (name == null) {
      if (!list) {
        throw new BadInputException("name a model: " + String.join(", ", ModelCatalog.names()));
      }
      ModelCatalog.all().forEach(model -> out.printf("%-16s%s%n", model.name(), model.summary()));
      return;
    }
    SpectrumModel model = ModelCatalog.named(name);
    if (list) {
      out.printf("%s: %s%nPower: %s%n%n", model.name(), model.summary(), model.unit());
      listParameters(out, model.parameters());
      return;
    }
    Spectrum spectrum = model.with(ModelCatalog.assignments(assignments));
    double[] frequenciesHz = frequenciesHz();
    if (plot != null) {
      draw(plot, model, spectrum, frequenciesHz);
    }
    out.print(slopes ? "frequency_hz,power,local_exponent\n" : "frequency_hz,power\n");
    for (double hz : frequenciesHz) {
      String slope = slopes ? "," + figures(Math.rint(1e5 * spectrum.localExponent(hz)) / 1e5) : "";
      out.print(figures(hz) + "," + figures(spectrum.power(hz)) + slope + "\n");
    }
  }

  static void listParameters(PrintWriter out, List<Parameter> parameters) {
    for (Parameter p : parameters) {
      out.printf("%-26s%s (%s)%n", p.name() + "=" + p.standard(), p.meaning(), p.allowed());
    }
  }

  private double[] frequenciesHz() {
    if (!at.isEmpty()) {
      if (range != null) {
        throw new BadInputException("--at and --range both give the frequencies: use one");
      }
      return Arrays.stream(String.join(",", at).split(",", -1))
          .mapToDouble(text -> frequencyHz("--at", text))
          .toArray();
    }
    String[] ends = (range == null ? "1-1000" : range).split("(?<=[^eE])-", 2);
    double lowHz = frequencyHz("--range", ends[0]);
    double highHz = frequencyHz("--range", ends[ends.length - 1]);
    if (lowHz >= highHz) {
      throw new BadInputException("--range is \"" + range + "\", but must rise, as in 1-500");
    }
    if (points < 2 || points > MOST_POINTS) {
      throw new BadInputException(
          "--points is " + points + ", but must be from 2 to " + MOST_POINTS);
    }
    return IntStream.range(0, points)
        .mapToDouble(i -> lowHz * Math.pow(highHz / lowHz, i / (points - 1.0)))
        .toArray();
  }

  private static double frequencyHz(String flag, String text) {
    double hz = Settings.parse(text);
    if (!(hz >= ModelCatalog.LEAST_HZ && hz <= ModelCatalog.MOST_HZ)) {
      throw new BadInputException(
          flag
              + " has the frequency \""
              + text
              + "\", but each must be above zero, from 1e-6 to 1e12 Hz");
    }
    return hz;
  }

  private void draw(Path file, SpectrumModel model, Spectrum spectrum, double[] frequenciesHz) {
    double[] x = Arrays.stream(frequenciesHz).sorted().distinct().toArray();
    if (x.length < 2) {
      throw new BadInputException("--plot needs two frequencies or more: use --range");
    }
    String title = (model.name() + " " + String.join(" ", assignments)).strip();
    String svg =
        new Plot(title, Axis.log("Frequency (Hz)"), Axis.log("Power"))
            .line("power, " + model.unit(), x, Arrays.stream(x).map(spectrum::power).toArray())
            .svg();
    try {
      Files.writeString(file, svg, StandardOpenOption.CREATE_NEW);
    } catch (FileAlreadyExistsException exists) {
      throw new BadInputException(
          file + " exists already: remove it, or choose another name", exists);
    } catch (IOException failed) {
      throw new BadInputException(
          file + " cannot be written: check that its folder exists, and is yours", failed);
    }
  }

  /** Ten figures; nothing for a value that does not exist. */
  private static String figures(double value) {
    return Double.isFinite(value)
        ? Parameter.plain(new BigDecimal(value).round(new MathContext(10)).doubleValue())
        : "";
  }
}
