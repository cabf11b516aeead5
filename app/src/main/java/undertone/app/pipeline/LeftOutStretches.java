package undertone.app.pipeline;

import undertone.spectra.results.Quality;
import undertone.spectra.results.ResultListener;
import undertone.spectra.signal.Block;

/** Tells a listener the stretches of a block that screening marked. */
final class LeftOutStretches {
  private LeftOutStretches() {}

  static void tell(Block block, double startS, double rateHz, ResultListener listener) {
    for (int channel = 0; channel < block.faulty.length; channel++) {
      byte[] faults = block.faults[channel];
      for (int from = 0, to = 0; block.faulty[channel] && from < block.count; from = to) {
        while (to < block.count && faults[to] == faults[from]) {
          to++;
        }
        if (faults[from] != 0) {
          listener.leftOut(
              channel, startS + from / rateHz, startS + to / rateHz, Quality.ofCode(faults[from]));
        }
      }
    }
  }
}
