package undertone.app.cli;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import undertone.app.spectrum.FitJson;
import undertone.app.spectrum.FitPlots;
import undertone.app.spectrum.FittedSpectrum;
import undertone.app.spectrum.Overlay;
import undertone.app.spectrum.PowerScale;
import undertone.app.spectrum.SpectrumFile;
import undertone.app.spectrum.SpectrumJob;
import undertone.spectra.BadInputException;

@Command(
    name = "fit",
    description = "Fits the spectra in a table, and prints the result as JSON.",
    footer = {
      "%nThe table has frequencies in Hz, and a column or row of power densities for each spectrum.",
      "%nExamples:",
      "  undertone fit spectrum.csv --plot fit.html",
      "  undertone fit welch.csv --band 4-200 --segment 1 --window 60",
      "  undertone fit decibels.csv --scale db --model knee",
      "  undertone fit spectrum.csv --overlay cable:maxwell=0 --plot fit.svg"
    })
@SuppressWarnings("NullAway.Init") // Set by picocli.
final class FitCommand implements Runnable {
  @Spec CommandSpec spec;

  @Parameters(paramLabel = "SPECTRUM.csv", description = "The table.")
  Path file;

  @Mixin FitFlags flags;

  @Option(
      names = "--segment",
      paramLabel = "S",
      description = "The length of the spectrum's Hann segments, to allow for their leakage.")
  @Nullable String segment;

  @Option(
      names = "--window",
      paramLabel = "S",
      description =
          "The length of the signal behind it (default: read the noise off the residuals).")
  @Nullable String window;

  @Option(
      names = "--scale",
      paramLabel = "power|db|log10|amplitude",
      description = "What the values are (default: a power density).")
  @Nullable PowerScale scale;

  @Option(
      names = "--unit",
      paramLabel = "V|mV|uV",
      description = "The signal's unit (default: the heading's, or uV).")
  @Nullable String unit;

  @Option(
      names = "--overlay",
      paramLabel = "MODEL[:KEY=VALUE,...]",
      description = "Compares a spectrum of `undertone model --list` with the fit. Repeatable.")
  List<String> overlayTexts = new ArrayList<>();

  @Option(
      names = "--plot",
      paramLabel = "FILE",
      description = "Draws the fit in a new file: FILE.html, or FILE.svg for one spectrum.")
  @Nullable Path plot;

  @Option(
      names = "--curves",
      description = "Also prints the measured spectrum, the fit and the broadband across the band.")
  boolean curves;

  @Override
  public void run() {
    SpectrumJob job = new SpectrumJob(flags.layers(), scale, segment != null, window != null);
    List<Overlay> overlays = overlayTexts.stream().map(Overlay::parse).toList();
    List<FittedSpectrum> spectra = SpectrumFile.read(file).stream().map(job::fit).toList();
    if (spectra.stream().noneMatch(FittedSpectrum::hasValues)) {
      throw new BadInputException(
          "nothing in "
              + file
              + " could be fitted: check that the band holds finite powers above zero");
    }
    if (plot != null) {
      write(plot, picture(plot, spectra, overlays));
    }
    job.warnings().forEach(text -> spec.commandLine().getErr().println(Cli.oneLine(text)));
    spec.commandLine().getOut().println(FitJson.of(spectra, overlays, curves, job.warnings()));
  }

  private String picture(Path target, List<FittedSpectrum> spectra, List<Overlay> overlays) {
    String name = target.toString().toLowerCase(Locale.ROOT);
    if (name.endsWith(".html")) {
      return FitPlots.page(String.valueOf(file.getFileName()), spectra, overlays);
    }
    if (name.endsWith(".svg") && spectra.size() == 1) {
      return FitPlots.spectrum(spectra.get(0), overlays);
    }
    throw new BadInputException(
        "--plot " + target + " must end in .html, or in .svg where the file holds one spectrum");
  }

  private static void write(Path target, String text) {
    try {
      Files.writeString(target, text, StandardOpenOption.CREATE_NEW);
    } catch (FileAlreadyExistsException exists) {
      throw new BadInputException(
          target + " exists already: remove it, or choose another name", exists);
    } catch (IOException failed) {
      throw new BadInputException(
          target + " cannot be written: check that its folder exists, and is yours", failed);
    }
  }
}
