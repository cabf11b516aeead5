package undertone.bench.endurance;

import com.typesafe.config.ConfigFactory;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import undertone.app.pipeline.Offline;
import undertone.app.settings.Settings;
import undertone.spectra.results.Frame;
import undertone.spectra.results.ResultListener;
import undertone.spectra.results.WindowEstimate;

/** Compares a soak's last window with that of a pipeline which has seen only the last minutes. */
final class Drift implements ResultListener {
  private static final double FRESH_S = 300;

  /** The table has four decimals, and a fit stops a little short of its optimum. */
  private static final double TOLERANCE = 0.002;

  private final double[] exponents = new double[Soak.CHANNELS];
  private final double[] amplitudes = new double[Soak.CHANNELS];

  private Drift() {}

  static boolean isNone(Path folder, double endS) throws IOException {
    Drift fresh = new Drift();
    Offline.analyze(
        new LoopedSignal(Soak.CHANNELS, Soak.RATE_HZ, endS - FRESH_S, endS, timeS -> false),
        Settings.of(ConfigFactory.empty()),
        fresh);
    double most = 0;
    int channel = 0;
    for (String row : lastRows(folder)) {
      String[] cells = row.split(",", -1);
      most = Math.max(most, Math.abs(Double.parseDouble(cells[3]) - fresh.exponents[channel]));
      most = Math.max(most, Math.abs(Double.parseDouble(cells[5]) - fresh.amplitudes[channel++]));
    }
    System.out.printf(
        Locale.ROOT, "largest difference from a fresh exponent or amplitude: %.5f%n", most);
    return channel == Soak.CHANNELS && most < TOLERANCE;
  }

  private static Deque<String> lastRows(Path folder) throws IOException {
    File[] parts = folder.toFile().listFiles((in, name) -> name.startsWith("windows"));
    File last =
        Stream.of(Objects.requireNonNull(parts))
            .max(Comparator.comparingLong(File::lastModified))
            .orElseThrow();
    Deque<String> rows = new ArrayDeque<>();
    try (Stream<String> lines = Files.lines(last.toPath())) {
      lines.forEach(
          row -> {
            rows.add(row);
            if (rows.size() > Soak.CHANNELS) {
              rows.remove();
            }
          });
    }
    return rows;
  }

  @Override
  public void windows(Frame<WindowEstimate> frame) {
    for (int c = 0; c < Soak.CHANNELS; c++) {
      exponents[c] = frame.channels.get(c).fit.exponent;
      amplitudes[c] = frame.channels.get(c).fit.amplitudeLog10;
    }
  }
}
