package undertone.spectra.results;

import java.nio.ByteBuffer;

/** A fitted spectrum. An absent value is NaN. Mutable and reused: copy what you keep. */
public final class Fit {
  public static final int MAX_RHYTHMS = 8;
  public static final int MAX_BYTES = 1024;

  /** OK, ROLL_OFF, POOR_FIT or NO_FIT. */
  public Quality quality = Quality.NO_FIT;

  public Model model = Model.POWER_LAW;

  /** For two power laws, their sum; for the synaptic model, the mean slope over the band. */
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

  /** The deviance over what noise alone would give: near 1 where the model describes the data. */
  public double misfit;

  /** The band that was fitted, after any trimming. */
  public double lowHz;

  public double highHz;

  /** The mains frequency whose harmonics were left out. */
  public double mainsHz;

  /** How often the likelihood was evaluated. */
  public int iterations;

  public int rhythmCount;
  public final double[] centreHz = new double[MAX_RHYTHMS];

  /** Twice the Gaussian's standard deviation. */
  public final double[] widthHz = new double[MAX_RHYTHMS];

  /** Over the broadband at its centre, the skirts of its neighbours included. */
  public final double[] heightDb = new double[MAX_RHYTHMS];

  /** Its own Gaussian's part of that: for drawing, since overlapping ones trade it freely. */
  public final double[] ownDb = new double[MAX_RHYTHMS];

  public final double[] powerUv2 = new double[MAX_RHYTHMS];

  /** True for a spike-borne oscillation, which adds to the trend instead of multiplying it. */
  public final boolean[] subtractive = new boolean[MAX_RHYTHMS];

  public Fit() {
    clear();
  }

  /** Makes every value absent. */
  public void clear() {
    quality = Quality.NO_FIT;
    exponent = exponentSe = amplitudeLog10 = amplitudeSe = amplitudeAtHz = Double.NaN;
    kneeHz = lowExponent = floorLog10 = floorSe = misfit = lowHz = highHz = mainsHz = Double.NaN;
    inhibitoryLog10 = inhibitorySe = excitatoryLog10 = excitatorySe = Double.NaN;
    eiRatioLog10 = eiRatioSe = excitatoryShare = Double.NaN;
    iterations = rhythmCount = 0;
  }

  /** The broadband alone, in uV^2/Hz. */
  public double broadbandAt(double frequencyHz) {
    return Math.pow(10, amplitudeLog10) * shapeAt(frequencyHz) / shapeAt(amplitudeAtHz);
  }

  private double shapeAt(double frequencyHz) {
    if (model == Model.SYNAPTIC) {
      return (1 - excitatoryShare) * Synapses.inhibitory(frequencyHz)
          + excitatoryShare * Synapses.excitatory(frequencyHz);
    }
    if (Double.isNaN(kneeHz)) {
      return Math.pow(frequencyHz, -exponent);
    }
    double low = Double.isNaN(lowExponent) ? 0 : lowExponent;
    return Math.pow(frequencyHz, -low) / (1 + Math.pow(frequencyHz / kneeHz, exponent - low));
  }

  /** The floor in uV^2/Hz; zero where the model has none. */
  public double floor() {
    return Double.isNaN(floorLog10) ? 0 : Math.pow(10, floorLog10);
  }

  /** Broadband, rhythms and floor together, in uV^2/Hz. */
  public double totalAt(double frequencyHz) {
    double db = 0;
    double added = floor();
    for (int i = 0; i < rhythmCount; i++) {
      double z = 2 * (frequencyHz - centreHz[i]) / widthHz[i];
      double bump = Math.exp(-z * z / 2);
      if (subtractive[i]) {
        added += bump * broadbandAt(centreHz[i]) * (Math.pow(10, ownDb[i] / 10) - 1);
      } else {
        db += bump * ownDb[i];
      }
    }
    return broadbandAt(frequencyHz) * Math.pow(10, db / 10) + added;
  }

  public void copyFrom(Fit other) {
    ByteBuffer buffer = ByteBuffer.allocate(MAX_BYTES);
    other.write(buffer);
    read(buffer.flip());
  }

  @SuppressWarnings("EnumOrdinal") // Never stored: both ends run one release.
  public void write(ByteBuffer out) {
    out.put(quality.code()).put((byte) model.ordinal()).putInt(iterations);
    out.putDouble(exponent).putDouble(exponentSe).putDouble(amplitudeLog10).putDouble(amplitudeSe);
    out.putDouble(amplitudeAtHz).putDouble(kneeHz).putDouble(lowExponent);
    out.putDouble(floorLog10).putDouble(floorSe).putDouble(misfit);
    out.putDouble(lowHz).putDouble(highHz).putDouble(mainsHz);
    out.putDouble(inhibitoryLog10).putDouble(inhibitorySe);
    out.putDouble(excitatoryLog10).putDouble(excitatorySe);
    out.putDouble(eiRatioLog10).putDouble(eiRatioSe).putDouble(excitatoryShare);
    out.put((byte) rhythmCount);
    for (int i = 0; i < rhythmCount; i++) {
      out.putDouble(centreHz[i]).putDouble(widthHz[i]).putDouble(heightDb[i]);
      out.putDouble(ownDb[i]).putDouble(powerUv2[i]).put((byte) (subtractive[i] ? 1 : 0));
    }
  }

  private static final Model[] MODELS = Model.values();

  public void read(ByteBuffer in) {
    quality = Quality.ofCode(in.get());
    model = MODELS[in.get()];
    iterations = in.getInt();
    exponent = in.getDouble();
    exponentSe = in.getDouble();
    amplitudeLog10 = in.getDouble();
    amplitudeSe = in.getDouble();
    amplitudeAtHz = in.getDouble();
    kneeHz = in.getDouble();
    lowExponent = in.getDouble();
    floorLog10 = in.getDouble();
    floorSe = in.getDouble();
    misfit = in.getDouble();
    lowHz = in.getDouble();
    highHz = in.getDouble();
    mainsHz = in.getDouble();
    inhibitoryLog10 = in.getDouble();
    inhibitorySe = in.getDouble();
    excitatoryLog10 = in.getDouble();
    excitatorySe = in.getDouble();
    eiRatioLog10 = in.getDouble();
    eiRatioSe = in.getDouble();
    excitatoryShare = in.getDouble();
    rhythmCount = in.get();
    for (int i = 0; i < rhythmCount; i++) {
      centreHz[i] = in.getDouble();
      widthHz[i] = in.getDouble();
      heightDb[i] = in.getDouble();
      ownDb[i] = in.getDouble();
      powerUv2[i] = in.getDouble();
      subtractive[i] = in.get() != 0;
    }
  }
}
