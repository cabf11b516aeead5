package undertone.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import undertone.app.Run;

class FitCommandTest {
  private static final double MEAN_SLOPE = Math.log((64 + 1600) / 68.0) / Math.log(20);

  @TempDir Path folder;

  /** In specparam's terms: offset 3, knee 64, exponent 2, and a peak of 0.7 at 20 Hz, 4 Hz wide. */
  private static double power(double hz) {
    return 1e3 / (64 + hz * hz) * Math.pow(10, 0.7 * Math.exp(-Math.pow(hz - 20, 2) / 8));
  }

  @Test
  void givesOurParametersAndSpecparams() throws IOException {
    JsonNode fit =
        fit("freq,Cz\n" + each("\n", hz -> hz + "," + power(hz)), "--model", "knee").get(0);
    assertThat(fit.get("label").asText()).isEqualTo("Cz");
    assertThat(fit.get("knee_hz").asDouble()).isCloseTo(8, within(0.2));
    assertThat(fit.get("floor_log10").isNull()).isTrue();
    assertThat(Arrays.stream(numbers(fit.at("/specparam/aperiodic_params"))).boxed())
        .zipSatisfy(
            List.of(3.0, 64.0, 2.0),
            (found, truth) -> assertThat(found).isCloseTo(truth, withinPercentage(7)));
    assertThat(numbers(fit.at("/specparam/peak_params/0")))
        .containsExactly(new double[] {20, 0.7, 4}, within(0.15));
    assertThat(10 * fit.at("/specparam/peak_params/0/1").asDouble())
        .isCloseTo(fit.at("/rhythms/0/height_db").asDouble(), within(1e-4))
        .isCloseTo(7, within(0.15));
  }

  @Test
  void everyLayoutGivesTheSameFit() throws IOException {
    String powers = each(",", hz -> "" + power(hz));
    List<String> tables =
        List.of(
            each("\n", hz -> hz + " " + power(hz)),
            "My spectrum\n\nFrequency (Hz);a\n"
                + each("\r\n", hz -> hz + ";" + power(hz)).replace('.', ','),
            ",freq,a\n" + each("\n", hz -> (int) (2 * hz) + "," + hz + "," + power(hz)),
            "f,a,Remarks\n" + each("\n", hz -> hz + "," + power(hz) + ",checked"),
            "f,a\n" + each("\n", hz -> (50 - hz) + "," + power(50 - hz)),
            "hz,PSD (V^2/Hz)\n" + each("\n", hz -> hz + "," + 1e-12 * power(hz)),
            each(",", hz -> "" + hz) + "\n" + powers,
            "channel," + each(",", hz -> "" + hz) + "\nCz," + powers + "\nPz," + powers,
            "channel,freq,power\n"
                + each("\n", hz -> "Cz," + hz + "," + power(hz) + "\nPz," + hz + ",1"));
    for (String table : tables) {
      JsonNode fit = fit(table).get(0);
      assertThat(fit.get("exponent").asDouble()).isCloseTo(MEAN_SLOPE, within(0.02));
      assertThat(fit.get("amplitude_log10").asDouble())
          .isCloseTo(Math.log10(1e3 / 164), within(0.03));
    }
  }

  @Test
  void oneEmptySpectrumLeavesTheOthersAlone() throws IOException {
    JsonNode fits = fit("f,dead,live\n" + each("\n", hz -> hz + ",0," + power(hz)));
    assertThat(fits.at("/0/quality").asText()).isEqualTo("no_fit");
    assertThat(fits.at("/1/quality").asText()).isEqualTo("ok");
  }

  @Test
  void decibelsAreRefusedUntilDeclared() throws IOException {
    String decibels = each("\n", hz -> hz + "," + 10 * Math.log10(power(hz)));
    assertRefused(run("f,p\n" + decibels), "--scale db");
    assertRefused(run("f,power_dB\n" + each("\n", hz -> hz + ",3")), "--scale db");
    assertThat(run(each("\n", hz -> hz + "," + 10 * Math.log10(1e3 * power(hz)))).err())
        .contains("--scale db");
    assertThat(fit(decibels, "--scale", "db").at("/0/exponent").asDouble())
        .isCloseTo(MEAN_SLOPE, within(0.02));
  }

  @Test
  void aStatedAveragingSetsTheErrorBars() throws IOException {
    String table = each("\n", hz -> hz + "," + 1 / (hz + 1e-9));
    double brief = fit(table, "--segment", 2, "--window", 101).at("/0/exponent_se").asDouble();
    double lengthy = fit(table, "--segment", 2, "--window", 401).at("/0/exponent_se").asDouble();
    assertThat(brief / lengthy).isCloseTo(2, within(0.02));
  }

  @Test
  void comparesLocalSlopesWithAModelAndDrawsBoth() throws IOException {
    Path page = folder.resolve("fit.html");
    String table = "f,<b>Cz\n" + each("\n", hz -> hz + "," + power(hz));
    JsonNode top =
        fit(table, "--model", "knee", "--overlay", "two-power-law", "--plot", page)
            .at("/0/overlays/0/local_exponents/6");
    assertThat(top.get("broadband").asDouble()).isCloseTo(2 * 1600 / 1664.0, within(0.02));
    assertThat(top.get("model").asDouble()).isCloseTo(2 + 2 * 1600 / 7225.0, within(0.002));
    assertThat(Files.readString(page))
        .contains("<svg", "two-power-law", "&lt;b&gt;Cz")
        .doesNotContain("<b>");
    assertRefused(run(table, "--plot", page), "exists already");
  }

  @Test
  void badInputGetsOneLine() throws IOException {
    String table = each("\n", hz -> hz + "," + power(hz));
    assertRefused(run(table, "--band", "80-200"), "0.5-50 Hz");
    assertRefused(run(table, "--window", 8), "--segment");
    assertRefused(run(table, "--overlay", "nonesuch"), "cable");
    assertRefused(run(table + "\n" + table), "twice");
    assertRefused(run("time,Cz\n" + table), "undertone analyze");
    assertRefused(run("0,9\n98,3\n196,1"), "8 frequencies");
    assertRefused(run(each("\n", hz -> hz + ",0")), "could be fitted");
  }

  private static void assertRefused(Run run, String words) {
    assertThat(run.status()).isEqualTo(Cli.BAD_INPUT);
    assertThat(run.err()).contains(words).hasLineCount(1);
    assertThat(run.out()).isEmpty();
  }

  private static String each(String separator, DoubleFunction<String> text) {
    return IntStream.rangeClosed(0, 100)
        .mapToObj(i -> text.apply(i / 2.0))
        .collect(Collectors.joining(separator));
  }

  private static double[] numbers(JsonNode array) {
    return IntStream.range(0, array.size()).mapToDouble(i -> array.get(i).asDouble()).toArray();
  }

  private JsonNode fit(String table, Object... flags) throws IOException {
    Run run = run(table, flags);
    assertThat(run.status()).as("%s for %.60s", run.err(), table).isZero();
    return new ObjectMapper().readTree(run.out()).get("spectra");
  }

  private Run run(String table, Object... flags) throws IOException {
    Path file = Files.writeString(folder.resolve("spectrum.csv"), table, StandardCharsets.UTF_8);
    return Run.of(Stream.concat(Stream.of("fit", file), Stream.of(flags)).toArray());
  }
}
