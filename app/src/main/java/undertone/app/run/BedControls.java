package undertone.app.run;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import undertone.dashboards.StreamControls;
import undertone.spectra.BadInputException;

/**
 * A bed's buttons.
 *
 * @param running null while no analysis runs
 */
record BedControls(@Nullable StreamControls running, Patient own) implements StreamControls {
  private StreamControls analysis() {
    if (running == null) {
      throw new BadInputException("the stream is not connected: try again once it is");
    }
    return running;
  }

  @Override
  public void calibrate() {
    analysis().calibrate();
  }

  @Override
  public void mark(String label) {
    analysis().mark(label);
  }

  @Override
  public void note(String text) {
    analysis().note(text);
  }

  @Override
  public void exclude(int channel, boolean excluded) {
    analysis().exclude(channel, excluded);
  }

  @Override
  public Optional<Transport> transport() {
    return Optional.empty();
  }

  @Override
  public Optional<Patient> patient() {
    return Optional.of(own);
  }
}
