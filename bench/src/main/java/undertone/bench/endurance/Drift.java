package undertone.bench.endurance;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.DoubleStream;
import undertone.app.pipeline.StreamJob;
import undertone.bench.Program;
import undertone.bench.ScrapeClient;
import undertone.spectra.longrange.Fluctuations;

/** How far the sums of a long run are from those of a fresh computation. */
final class Drift {
  private static final double CALIBRATED_S = 30;
  private static final double FRESH_S = 300;

  /** The API rounds to five decimals. */
  private static final double TOLERANCE = 1e-4;

  private Drift() {}

  /** Against a pipeline that has seen only the calibration and the last minutes. */
  static boolean isNone(Bedside soaked, double endS) throws IOException {
    double spectra = 0;
    double readoutsDb = 0;
    try (Bedside fresh = new Bedside("", null)) {
      CompletableFuture<?> watching =
          fresh.watch(
              new LoopedSignal(
                  Soak.CHANNELS, Soak.RATE_HZ, endS, t -> t > CALIBRATED_S && t < endS - FRESH_S),
              StreamJob.Pace.REPLAY);
      while (!isAtEnd(fresh)) {
        Program.rest(0.2);
      }
      for (int c = 0; c < Soak.CHANNELS; c++) {
        String spectrum = "spectrum?channel=E" + (c + 1);
        JsonNode old = get(soaked, spectrum).at("/spectrum/measured");
        JsonNode anew = get(fresh, spectrum).at("/spectrum/measured");
        for (int bin = 0; bin < Math.max(1, anew.size()); bin++) {
          spectra = Math.max(spectra, Math.abs(number(old.path(bin)) / number(anew.path(bin)) - 1));
        }
        String readout = "/streams/0/channels/" + c + "/broadband_db";
        double oldDb = number(get(soaked, "streams").at(readout));
        readoutsDb =
            Math.max(readoutsDb, Math.abs(oldDb - number(get(fresh, "streams").at(readout))));
      }
      fresh.stop();
      watching.join();
    }
    double variation = variation((int) (endS * Soak.RATE_HZ / 10));
    System.out.printf(
        Locale.ROOT,
        "drift: spectra %.1e (relative), broadband_db %.1e, long-range CV %.1e (relative)%n",
        spectra,
        readoutsDb,
        variation);
    return spectra < TOLERANCE && readoutsDb < TOLERANCE && variation < TOLERANCE;
  }

  static boolean isAtEnd(Bedside bedside) throws IOException {
    return get(bedside, "streams").at("/streams/0/state").asText().equals("paused");
  }

  /** The long-range sums never start afresh: theirs against two passes, on a mean far from zero. */
  private static double variation(int count) {
    double[] series =
        DoubleStream.generate(new Random(1)::nextGaussian).limit(count).map(x -> 1e4 + x).toArray();
    Fluctuations running = new Fluctuations(1);
    DoubleStream.of(series).forEach(running::add);
    double mean = DoubleStream.of(series).sum() / count;
    double variance = DoubleStream.of(series).map(x -> (x - mean) * (x - mean)).sum() / (count - 1);
    return Math.abs(running.cv().orElseThrow().value() / (Math.sqrt(variance) / mean) - 1);
  }

  /** An absent value fails every comparison. */
  private static double number(JsonNode value) {
    return value.isNumber() ? value.asDouble() : Double.NaN;
  }

  private static JsonNode get(Bedside bedside, String route) throws IOException {
    return new ObjectMapper().readTree(ScrapeClient.get(bedside.url() + "api/" + route));
  }
}
