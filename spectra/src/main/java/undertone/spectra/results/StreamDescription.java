package undertone.spectra.results;

import java.util.List;
import java.util.Map;

/**
 * What is analysed in one stream, fixed while it runs.
 *
 * @param name unique among the streams shown together
 * @param channels after the montage, with unique labels
 * @param gridColumns the width of an electrode grid; 0 where there is none
 * @param spectrumBins where a window's measured spectrum is given
 * @param readoutBins where a short spectrum and the motifs are given
 * @param settings every setting in force, by key, as text to show
 */
public record StreamDescription(
    String name,
    double rateHz,
    List<Channel> channels,
    int gridColumns,
    double windowS,
    double hopS,
    double readoutS,
    double readoutHopS,
    double bandLowHz,
    double bandHighHz,
    double amplitudeAtHz,
    Bins spectrumBins,
    Bins readoutBins,
    Map<String, String> settings) {

  /** The same stream under another name. */
  public StreamDescription named(String other) {
    return new StreamDescription(
        other,
        rateHz,
        channels,
        gridColumns,
        windowS,
        hopS,
        readoutS,
        readoutHopS,
        bandLowHz,
        bandHighHz,
        amplitudeAtHz,
        spectrumBins,
        readoutBins,
        settings);
  }

  /**
   * An analysed channel. Its position is in any unit, and NaN where the source gives none.
   *
   * @param gridIndex its electrode's place, row by row; between two places for a bipolar pair
   */
  public record Channel(String label, double gridIndex, double x, double y, double z) {
    public static Channel unplaced(String label, int gridIndex) {
      return new Channel(label, gridIndex, Double.NaN, Double.NaN, Double.NaN);
    }
  }
}
