package undertone.models;

import static undertone.models.Parameter.number;

import java.util.List;

/** The descriptive forms, which claim no mechanism. */
final class PowerLaws {
  private static final Parameter AMPLITUDE = number("amplitude", "1", 0, 1e30, "the factor A");
  private static final Parameter FLOOR = number("floor", "0", 0, 1e30, "white noise, added");
  private static final Parameter EXPONENT = number("exponent", "2", 0, 10, "the exponent x");

  static final SpectrumModel PLAIN =
      new SpectrumModel(
          "power-law",
          "A f^-x, plus a floor",
          "units of A",
          List.of(AMPLITUDE, EXPONENT, FLOOR),
          values -> knee(values, 0));

  static final SpectrumModel KNEE =
      new SpectrumModel(
          "knee",
          "A / (knee^x + f^x), plus a floor",
          "units of A",
          List.of(AMPLITUDE, EXPONENT, number("knee", "10", 1e-6, 1e6, "the knee, in Hz"), FLOOR),
          values -> knee(values, values.number("knee")));

  static final SpectrumModel TWO =
      new SpectrumModel(
          "two-power-law",
          "A f^-xL / (1 + (f/knee)^xH), plus a floor (Miller et al. 2009)",
          "units of A",
          List.of(
              AMPLITUDE,
              number("low-exponent", "2", 0, 8, "xL, the exponent below the knee"),
              number("high-exponent", "2", 0, 8, "xH, what the exponent gains above the knee"),
              number("knee", "75", 1e-6, 1e6, "the knee, in Hz"),
              FLOOR),
          PowerLaws::two);

  private PowerLaws() {}

  private static Spectrum knee(Values values, double kneeHz) {
    double amplitude = values.number("amplitude");
    double exponent = values.number("exponent");
    double floor = values.number("floor");
    double bend = kneeHz == 0 ? 0 : Math.pow(kneeHz, exponent);
    return hz -> amplitude / (bend + Math.pow(hz, exponent)) + floor;
  }

  private static Spectrum two(Values values) {
    double amplitude = values.number("amplitude");
    double low = values.number("low-exponent");
    double high = values.number("high-exponent");
    double kneeHz = values.number("knee");
    double floor = values.number("floor");
    return hz -> amplitude * Math.pow(hz, -low) / (1 + Math.pow(hz / kneeHz, high)) + floor;
  }
}
