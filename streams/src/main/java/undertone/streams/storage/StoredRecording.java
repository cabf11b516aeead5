package undertone.streams.storage;

import java.util.List;
import undertone.spectra.results.Marker;

/**
 * A file whose signals share one time axis.
 *
 * @param annotations the markers that the file stores as such
 * @param triggers the markers decoded from its trigger channels
 */
public record StoredRecording(
    String format,
    List<StoredSignal> stored,
    List<Marker> annotations,
    List<Marker> triggers,
    List<String> warnings,
    BinaryFile file)
    implements SampleFile {

  @Override
  public List<Marker> markers(int signal) {
    return annotations.isEmpty() ? triggers : annotations;
  }

  /** The triggers of a file that also has annotations, less those that an annotation repeats. */
  public List<Marker> triggersBesideAnnotations() {
    return annotations.isEmpty() ? List.of() : MarkerList.without(triggers, annotations);
  }

  @Override
  public void close() {
    file.close();
  }
}
