package undertone.spectra.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import undertone.spectra.kernels.BandMatrix;

/**
 * A fixed set of Gaussians in log power, narrow and broad, all along the band. Only their heights
 * are fitted, and a rhythm of any shape is a sum of a few.
 */
final class Bumps {
  /** Standard deviations, as shares of the centre, and the spacing in standard deviations. */
  private static final double NARROW = 0.045;

  private static final double NARROW_SPACING = 1.2;
  private static final double BROAD = 0.15;
  private static final double BROAD_SPACING = 0.8;

  private static final double REACH_SD = 3.6;

  /** The standard errors of evidence at which a bump starts to rise, where rhythms are common. */
  private static final double THRESHOLD = 1.3;

  /** There are more narrow bumps for noise to match, so each must show more. */
  private static final double NARROW_THRESHOLD = 1.55;

  /** Rhythms are rarer above beta, and need up to this much more evidence. */
  private static final double GAMMA_RARITY = 2.2;

  private static final double GAMMA_FROM_HZ = 32;

  /** A broad rise into the top of the band is muscle or noise, and belongs to the broadband. */
  private static final double BROAD_TOP_RARITY = 4;

  private static final double TOP_REACH_SD = 1.5;

  final int count;
  final double[] centreHz;
  final double[] sdHz;

  /** The first cell that each reaches, and its values from there. */
  final int[] first;

  final double[][] shape;

  /** The weighted products of each pair, and the root of each one's own. */
  final double[][] gram;

  final double[] norm;
  final double[] threshold;

  /** The same values, to take each bump's product with values by cell. */
  final BandMatrix matrix;

  private record Bump(double centreHz, double sdHz, double threshold) {}

  Bumps(Band band, Cells cells) {
    List<Bump> all = new ArrayList<>();
    if (band.settings.maxRhythms() > 0) {
      lay(band, cells, NARROW, NARROW_SPACING, NARROW_THRESHOLD, 1, all);
      lay(band, cells, BROAD, BROAD_SPACING, THRESHOLD, BROAD_TOP_RARITY, all);
    }
    count = all.size();
    centreHz = all.stream().mapToDouble(Bump::centreHz).toArray();
    sdHz = all.stream().mapToDouble(Bump::sdHz).toArray();
    threshold = all.stream().mapToDouble(Bump::threshold).toArray();
    first = new int[count];
    shape = new double[count][];
    for (int b = 0; b < count; b++) {
      double centre = centreHz[b];
      double sd = sdHz[b];
      first[b] = Band.search(cells.hz, centre - REACH_SD * sd);
      shape[b] =
          Arrays.stream(cells.hz, first[b], Band.search(cells.hz, centre + REACH_SD * sd))
              .map(hz -> Math.exp(-(hz - centre) * (hz - centre) / (2 * sd * sd)))
              .toArray();
    }
    matrix = new BandMatrix(first, shape);
    gram = new double[count][count];
    norm = new double[count];
    double[] weighted = new double[cells.count + BandMatrix.SPARE];
    for (int b = 0; b < count; b++) {
      Arrays.fill(weighted, 0);
      for (int i = 0; i < shape[b].length; i++) {
        weighted[first[b] + i] = shape[b][i] * cells.bins[first[b] + i];
      }
      matrix.times(weighted, gram[b]);
      norm[b] = Math.sqrt(gram[b][b]);
    }
  }

  private static void lay(
      Band band,
      Cells cells,
      double width,
      double spacing,
      double usual,
      double topRarity,
      List<Bump> all) {
    for (double hz = cells.lowHz; hz <= cells.highHz * (1 + NARROW); ) {
      int bin = Math.min(band.count - 1, Band.search(band.hz, hz));
      double sdHz = Math.max(width * cells.coarseness * hz, band.toneSdHz(bin));
      // A bump that would stand over bins that are left out could have any height.
      if (Band.search(cells.hz, hz - sdHz) < Band.search(cells.hz, hz + sdHz)) {
        double atTop = Math.exp(-Math.pow((cells.highHz - hz) / (TOP_REACH_SD * sdHz), 2) / 2);
        all.add(new Bump(hz, sdHz, usual * rarity(hz) * (1 + (topRarity - 1) * atTop)));
      }
      hz += spacing * sdHz;
    }
  }

  private static double rarity(double hz) {
    return 1 + (GAMMA_RARITY - 1) / (1 + Math.pow(GAMMA_FROM_HZ / hz, 6));
  }

  void addTo(double[] byCell, int bump, double height) {
    double[] values = shape[bump];
    int offset = first[bump];
    for (int i = 0; i < values.length; i++) {
      byCell[offset + i] += height * values[i];
    }
  }
}
