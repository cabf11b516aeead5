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

  /** Null for a shape that is not linear. */
  final @Nullable LinearTables linear;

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
    amplitudeU = Math.log(band.settings.amplitudeAtHz() / at.pivotHz());
    linear = shape.isLinear() ? new LinearTables(shape, at.u(), cells, bumps, amplitudeU) : null;
  }
}
