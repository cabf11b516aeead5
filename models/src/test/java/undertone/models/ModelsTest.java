package undertone.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static undertone.models.ModelCatalog.spectrum;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import undertone.spectra.BadInputException;

class ModelsTest {
  @ParameterizedTest
  @CsvSource({"current, 0.431, 0.499", "dipole, 1.601, 1.523", "voltage, 1.864, 1.987"})
  void ballAndStickHasItsLocalSlopes(String output, double at1kHz, double at100kHz) {
    Spectrum model = spectrum("ball-and-stick", "output=" + output);
    assertThat(model.localExponent(1e3)).isCloseTo(at1kHz, within(0.001));
    assertThat(model.localExponent(1e5)).isCloseTo(at100kHz, within(0.001));
  }

  @ParameterizedTest
  @CsvSource({
    "current, 3",
    "dipole, 3",
    "voltage, 3",
    "current, 700",
    "dipole, 700",
    "voltage, 700"
  })
  void scaledFormsEqualTheHyperbolicOnesSummedNumerically(String output, double hz) {
    int points = 20_000;
    Complex sum = Complex.ZERO;
    double powers = 0;
    for (int i = 0; i < points; i++) {
      Complex transfer = hyperbolic(output, hz, (i + 0.5) / points);
      sum = sum.add(transfer.divide(points));
      powers += Stick.power(transfer) / points;
    }
    String[] dendrite = {"output=" + output, "inputs=1", "soma-density=0", "coherence=0"};
    assertThat(spectrum("ball-and-stick", dendrite).power(hz))
        .isCloseTo(powers, withinPercentage(1e-3));
    dendrite[3] = "coherence=1";
    assertThat(spectrum("ball-and-stick", dendrite).power(hz))
        .isCloseTo(Stick.power(sum), withinPercentage(1e-3));
    assertThat(spectrum("ball-and-stick", dendrite[0], "position=0.3").power(hz))
        .isCloseTo(Stick.power(hyperbolic(output, hz, 0.3)), withinPercentage(1e-8));
  }

  private static Complex hyperbolic(String output, double hz, double x) {
    Complex q = new Complex(1, 2 * Math.PI * hz * 0.03).sqrt();
    Complex y = q.multiply(0.2);
    Complex d = y.multiply(q.cosh()).add(q.sinh());
    Complex distal = q.multiply(1 - x).cosh();
    Complex proximal = y.multiply(q.multiply(x).sinh()).add(q.multiply(x).cosh());
    return switch (output) {
      case "current" -> y.multiply(distal).divide(d);
      case "voltage" -> distal.divide(q.multiply(d));
      default -> distal.subtract(proximal).divide(q.multiply(d));
    };
  }

  @ParameterizedTest
  @CsvSource({"current", "dipole"})
  void evenCorrelatedInputDrivesNoCurrentAlongTheCell(String output) {
    Spectrum model = spectrum("ball-and-stick", "output=" + output, "coherence=1");
    assertThat(model.power(40)).isZero();
    assertThat(model.localExponent(40)).isNaN();
  }

  @Test
  void colouredInputAddsItsOwnSlope() {
    double white = spectrum("ball-and-stick").localExponent(1e4);
    assertThat(spectrum("ball-and-stick", "input-exponent=1").localExponent(1e4))
        .isCloseTo(white + 1, within(1e-6));
    assertThat(spectrum("ball-and-stick", "synapse=30").localExponent(1e4))
        .isCloseTo(white + 2, within(1e-4));
  }

  @ParameterizedTest
  @CsvSource({"0.3, 250, 2.63", "0.3, 450, 2.93", "0, 250, 4.60", "0, 450, 5.76"})
  void cableHasItsSlopes(String maxwell, String positionUm, double exponent) {
    Spectrum model = spectrum("cable", "maxwell=" + maxwell, "position=" + positionUm);
    assertThat(model.plainExponent(100, 400)).isCloseTo(exponent, within(0.01));
  }

  @Test
  void powerLawsHaveTheirForms() {
    assertThat(spectrum("power-law", "amplitude=5", "exponent=3", "floor=1").power(2))
        .isEqualTo(1.625);
    assertThat(spectrum("knee", "knee=3").power(4)).isEqualTo(1 / 25.0);
    assertThat(spectrum("two-power-law").power(75)).isCloseTo(0.5 / 75 / 75, within(1e-18));
    assertThat(spectrum("two-power-law").plainExponent(80, 500)).isCloseTo(3.75, within(0.002));
  }

  @Test
  void synapticAmplitudesAreLogarithmsForTimesInSeconds() {
    double atZero = Math.pow(10, 3.6) * 0.016 * 0.016 + Math.pow(10, 4.6) * 0.002 * 0.002 + 0.001;
    assertThat(spectrum("synaptic").power(1e-6)).isCloseTo(atZero, within(1e-12));
    assertThat(spectrum("synaptic", "floor=0").localExponent(1e6)).isCloseTo(4, within(1e-4));
  }

  @Test
  void jitterSetsTheWidthOfASpikeRhythmButNotItsHeight() {
    Spectrum narrow = spectrum("spike-rhythm", "rhythm=100", "jitter=20", "asynchronous=0");
    Spectrum aperiodic = spectrum("spike-rhythm", "rhythm=0", "jitter=0", "asynchronous=0");
    double oneSigmaHz = 100 + 1 / (2 * Math.PI * 0.02);
    assertThat(narrow.power(100)).isCloseTo(aperiodic.power(100), within(1e-15));
    assertThat(narrow.power(oneSigmaHz) / aperiodic.power(oneSigmaHz))
        .isCloseTo(Math.exp(-0.5), within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({
    "cable, tau=-5, tau",
    "cable, position=501, position",
    "cable, maxwell=NaN, maxwell",
    "ball-and-stick, position=1.5, position",
    "ball-and-stick, output=heat, output",
    "synaptic, inhibitory-rise=20, inhibitory-rise",
    "two-power-law, knee=0, knee",
    "two-power-law, kne=3, kne",
    "knee, exponent, exponent"
  })
  void badParametersAreRefusedByName(String model, String assignment, String named) {
    assertThatThrownBy(() -> spectrum(model, assignment))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(named);
  }

  @Property(tries = 400, seed = "1")
  void powerIsFiniteAtEveryCornerOfTheAllowedValues(@ForAll long seed) {
    Random random = new Random(seed);
    for (SpectrumModel model : ModelCatalog.all()) {
      Map<String, String> given = new HashMap<>();
      model
          .parameters()
          .forEach(parameter -> given.put(parameter.name(), corner(parameter, random)));
      given.computeIfPresent("position", (name, at) -> random.nextBoolean() ? "distributed" : "0");
      given.replaceAll((name, text) -> name.endsWith("-rise") ? "0.001" : text);
      given.replaceAll(
          (name, text) -> name.endsWith("-decay") && text.equals("0.001") ? "0.002" : text);
      Spectrum spectrum = model.with(given);
      for (double hz = ModelCatalog.LEAST_HZ; hz <= ModelCatalog.MOST_HZ * 1.01; hz *= 1000) {
        assertThat(spectrum.power(hz)).as("%s at %s", given, hz).isFinite().isNotNegative();
        assertThat(spectrum.localExponent(hz)).as("%s at %s", given, hz).isNotInfinite();
      }
    }
  }

  private static String corner(Parameter parameter, Random random) {
    if (Double.isNaN(parameter.least())) {
      return parameter.words().get(random.nextInt(parameter.words().size()));
    }
    return switch (random.nextInt(3)) {
      case 0 -> Parameter.plain(parameter.least());
      case 1 -> Parameter.plain(parameter.most());
      default -> parameter.standard();
    };
  }
}
