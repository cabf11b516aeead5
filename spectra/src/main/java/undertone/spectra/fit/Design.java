package undertone.spectra.fit;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import undertone.spectra.broadband.Abscissae;
import undertone.spectra.broadband.BroadbandShape;
import undertone.spectra.results.Model;

/** All that a fit needs to know before it sees a spectrum. Shared, never changed. */
final class Design {
  final Band band;
  final BitSet leftOut;
  final Cells cells;
  final Bumps bumps;
  final Abscissae at;
  final BroadbandShape shape;

  /** What a named shape with a knee must beat; null for the others. */
  final @Nullable BroadbandShape straight;

  /**
   * The gradient of a linear shape, by value and cell, which never changes; null for the others.
   */
  final double @Nullable [][] linearColumns;

  /** Where the amplitude is read, on the shape's axis. */
  final double amplitudeU;

  Design(Band band, BitSet leftOut) {
    this.band = band;
    this.leftOut = leftOut;
    cells = new Cells(band, leftOut);
    bumps = new Bumps(band, cells);
    at = new Abscissae(cells.lowHz, cells.highHz, new double[cells.count]);
    Arrays.setAll(at.u(), c -> Math.log(cells.hz[c] / at.pivotHz()));
    shape = BroadbandShape.of(band.settings.model(), at);
    Model model = band.settings.model();
    straight =
        model == Model.KNEE || model == Model.TWO_POWER_LAW
            ? BroadbandShape.of(Model.POWER_LAW, at)
            : null;
    linearColumns = shape.isLinear() ? columns(shape, at) : null;
    amplitudeU = Math.log(band.settings.amplitudeAtHz() / at.pivotHz());
  }

  private static double[][] columns(BroadbandShape shape, Abscissae at) {
    int values = shape.priors().size();
    double[][] columns = new double[values][at.u().length];
    shape.differentiate(new double[values], new double[values], columns);
    return columns;
  }
}
