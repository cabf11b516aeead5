package undertone.spectra.results;

import java.util.Arrays;
import undertone.spectra.kernels.Tabulated;

/** A fitted spectrum. An absent value is NaN. Mutable and reused: copy what you keep. */
public final class Fit {
  public static final int MAX_RHYTHMS = 8;
  public static final int MAX_BENDS = 12;
  private static final int MAX_BUMPS = 80;
  private static final double LN_10 = Math.log(10);

  /** A smooth broadband's slope turns as quickly as that of a knee of this exponent. */
  public static final double BEND_SHARPNESS = 2.5;

  /** OK, ROLL_OFF, POOR_FIT or NO_FIT. */
  public Quality quality = Quality.NO_FIT;

  public QualityRule rule = QualityRule.NONE;

  public Model model = Model.POWER_LAW;

  /**
   * For two power laws, their sum; for the smooth and synaptic ones, the mean slope over the band.
   */
  public double exponent;

  public double exponentSe;

  /** The broadband alone at {@link #amplitudeAtHz}, in uV^2/Hz. */
  public double amplitudeLog10;

  public double amplitudeSe;
  public double amplitudeAtHz;
  public double kneeHz;

  /** The exponent below the knee, for two power laws. */
  public double lowExponent;

  public double floorLog10;
  public double floorSe;

  /** The synaptic model's amplitudes; their ratio is absent where the band cannot part them. */
  public double inhibitoryLog10;

  public double inhibitorySe;
  public double excitatoryLog10;
  public double excitatorySe;
  public double eiRatioLog10;
  public double eiRatioSe;

  /** The excitatory share of the two amplitudes, however uncertain: for drawing, not reporting. */
  public double excitatoryShare;

  /**
   * The squared residuals over what noise alone would give: near 1 where the model describes the
   * data.
   */
  public double misfit;

  /** The band that was fitted, after any trimming. */
  public double lowHz;

  public double highHz;

  /** The mains frequency whose harmonics were left out. */
  public double mainsHz;

  /** How many Gauss-Newton steps it took. */
  public int iterations;

  public int rhythmCount;
  public final double[] centreHz = new double[MAX_RHYTHMS];

  /** Twice the standard deviation of a Gaussian that is as wide at half its height. */
  public final double[] widthHz = new double[MAX_RHYTHMS];

  /** The whole fit at its centre, after mixed detrending. */
  public final double[] heightDb = new double[MAX_RHYTHMS];

  public final double[] powerUv2 = new double[MAX_RHYTHMS];

  /** True for a spike-borne oscillation, which adds to the trend instead of multiplying it. */
  public final boolean[] subtractive = new boolean[MAX_RHYTHMS];

  /** The centre of the rhythm whose harmonic this is; NaN for a rhythm of its own. */
  public final double[] harmonicOfHz = new double[MAX_RHYTHMS];

  // The fitted curve itself, for drawing: the arguments of addBend and addBump.
  private final float[] bends = new float[3 * MAX_BENDS];
  private final float[] bumps = new float[3 * MAX_BUMPS];
  private int bendValues;
  private int bumpValues;

  public Fit() {
    Arrays.fill(harmonicOfHz, Double.NaN);
    clear();
  }

  /** Makes every value absent. */
  public void clear() {
    quality = Quality.NO_FIT;
    exponent = exponentSe = amplitudeLog10 = amplitudeSe = amplitudeAtHz = Double.NaN;
    kneeHz = lowExponent = floorLog10 = floorSe = misfit = lowHz = highHz = mainsHz = Double.NaN;
    inhibitoryLog10 = inhibitorySe = excitatoryLog10 = excitatorySe = Double.NaN;
    eiRatioLog10 = eiRatioSe = excitatoryShare = Double.NaN;
    iterations = rhythmCount = bendValues = bumpValues = 0;
    rule = QualityRule.NONE;
  }

  public boolean isHarmonic(int rhythm) {
    return !Double.isNaN(harmonicOfHz[rhythm]);
  }

  /**
   * The tallest rhythm in one of the {@link RhythmBand}s, harmonics aside; -1 where it has none.
   */
  public int tallestIn(int band) {
    int tallest = -1;
    for (int i = 0; i < rhythmCount; i++) {
      if (RhythmBand.indexOf(centreHz[i]) == band
          && !isHarmonic(i)
          && (tallest < 0 || heightDb[i] > heightDb[tallest])) {
        tallest = i;
      }
    }
    return tallest;
  }

  /** That rhythm's height: 0 dB with no peak in the band, and NaN where harmonics may hide one. */
  public double heightDbIn(int band) {
    int tallest = tallestIn(band);
    for (int i = 0; tallest < 0 && i < rhythmCount; i++) {
      if (RhythmBand.indexOf(centreHz[i]) == band) {
        return Double.NaN;
      }
    }
    return tallest < 0 ? 0 : heightDb[tallest];
  }

  /**
   * Steepens a smooth broadband from a natural logarithm of frequency on.
   *
   * @param meanSlope of this bend alone across the band, which is taken out again
   */
  public void addBend(double atLogHz, double addedExponent, double meanSlope) {
    bends[bendValues++] = (float) atLogHz;
    bends[bendValues++] = (float) addedExponent;
    bends[bendValues++] = (float) meanSlope;
  }

  /** Multiplies broadband and floor by a Gaussian of this height in natural logarithms. */
  public void addBump(double atHz, double sdHz, double logHeight) {
    if (bumpValues < bumps.length) {
      bumps[bumpValues++] = (float) atHz;
      bumps[bumpValues++] = (float) sdHz;
      bumps[bumpValues++] = (float) logHeight;
    }
  }

  /** What a bend of one adds to log power, at a natural logarithm of frequency over its own. */
  public static double bend(double logRatio) {
    double x = BEND_SHARPNESS * logRatio;
    return -(Math.max(x, 0) + Tabulated.log(1 + Tabulated.exp(-Math.abs(x)))) / BEND_SHARPNESS;
  }

  /** The broadband alone, in uV^2/Hz. */
  public double broadbandAt(double frequencyHz) {
    return Tabulated.exp(
        LN_10 * amplitudeLog10 + logShapeAt(frequencyHz) - logShapeAt(amplitudeAtHz));
  }

  private double logShapeAt(double frequencyHz) {
    if (model == Model.SYNAPTIC) {
      return Tabulated.log(
          (1 - excitatoryShare) * Synapses.inhibitory(frequencyHz)
              + excitatoryShare * Synapses.excitatory(frequencyHz));
    }
    double logHz = Tabulated.log(frequencyHz);
    if (!Double.isNaN(kneeHz)) {
      double low = Double.isNaN(lowExponent) ? 0 : lowExponent;
      return -low * logHz - Math.log1p(Math.pow(frequencyHz / kneeHz, exponent - low));
    }
    double sum = -exponent * logHz;
    for (int i = 0; i < bendValues; i += 3) {
      sum += bends[i + 1] * (bend(logHz - bends[i]) - bends[i + 2] * logHz);
    }
    return sum;
  }

  /** The floor in uV^2/Hz; zero where the model has none. */
  public double floor() {
    return Double.isNaN(floorLog10) ? 0 : Tabulated.exp(LN_10 * floorLog10);
  }

  /** Broadband, rhythms and floor together, in uV^2/Hz. */
  public double totalAt(double frequencyHz) {
    return (broadbandAt(frequencyHz) + floor()) * gainAt(frequencyHz);
  }

  /** The factor by which the rhythms raise broadband and floor. */
  public double gainAt(double frequencyHz) {
    double logGain = 0;
    for (int i = 0; i < bumpValues; i += 3) {
      double z = (frequencyHz - bumps[i]) / bumps[i + 1];
      logGain += Math.abs(z) < 5 ? bumps[i + 2] * Tabulated.exp(-z * z / 2) : 0;
    }
    return Tabulated.exp(logGain);
  }

  public void copyFrom(Fit other) {
    Packed packed = new Packed();
    other.write(packed);
    read(packed.at(0));
  }

  @SuppressWarnings("EnumOrdinal") // Never stored: both ends run one release.
  public void write(Packed out) {
    out.put(quality.code()).put(rule.code()).put(model.ordinal()).put(iterations);
    out.put(exponent).put(exponentSe).put(amplitudeLog10).put(amplitudeSe);
    out.put(amplitudeAtHz).put(kneeHz).put(lowExponent);
    out.put(floorLog10).put(floorSe).put(misfit);
    out.put(lowHz).put(highHz).put(mainsHz);
    if (model == Model.SYNAPTIC) {
      out.put(inhibitoryLog10).put(inhibitorySe);
      out.put(excitatoryLog10).put(excitatorySe);
      out.put(eiRatioLog10).put(eiRatioSe).put(excitatoryShare);
    }
    out.put(rhythmCount);
    for (int i = 0; i < rhythmCount; i++) {
      out.put(centreHz[i]).put(widthHz[i]).put(heightDb[i]);
      out.put(harmonicOfHz[i]).put(powerUv2[i]).put(subtractive[i] ? 1 : 0);
    }
    out.put(bends, bendValues);
    out.put(bumps, bumpValues);
  }

  private static final Model[] MODELS = Model.values();

  public void read(Packed in) {
    clear();
    quality = Quality.ofCode((byte) in.get());
    rule = QualityRule.ofCode((byte) in.get());
    model = MODELS[(int) in.get()];
    iterations = (int) in.get();
    exponent = in.get();
    exponentSe = in.get();
    amplitudeLog10 = in.get();
    amplitudeSe = in.get();
    amplitudeAtHz = in.get();
    kneeHz = in.get();
    lowExponent = in.get();
    floorLog10 = in.get();
    floorSe = in.get();
    misfit = in.get();
    lowHz = in.get();
    highHz = in.get();
    mainsHz = in.get();
    if (model == Model.SYNAPTIC) {
      inhibitoryLog10 = in.get();
      inhibitorySe = in.get();
      excitatoryLog10 = in.get();
      excitatorySe = in.get();
      eiRatioLog10 = in.get();
      eiRatioSe = in.get();
      excitatoryShare = in.get();
    }
    rhythmCount = (int) in.get();
    for (int i = 0; i < rhythmCount; i++) {
      centreHz[i] = in.get();
      widthHz[i] = in.get();
      heightDb[i] = in.get();
      harmonicOfHz[i] = in.get();
      powerUv2[i] = in.get();
      subtractive[i] = in.get() != 0;
    }
    bendValues = in.get(bends);
    bumpValues = in.get(bumps);
  }
}
