package undertone.spectra.results;

import java.util.List;

/**
 * A rhythm's pattern across frequency, found by the calibration.
 *
 * @param weights at the stream's readout bins, with a peak of 1
 */
public record Motif(double centreHz, List<Double> weights) {}
