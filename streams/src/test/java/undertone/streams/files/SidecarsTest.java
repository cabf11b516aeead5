package undertone.streams.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import undertone.spectra.results.Marker;
import undertone.streams.ChannelInfo;
import undertone.streams.channels.DeclaredFilters;
import undertone.streams.storage.ReadOptions;

class SidecarsTest {
  private static final String EVENTS =
      "onset\tduration\ttrial_type\n1.5\t0.5\tmove\n0.5\tn/a\trest\n";

  @TempDir Path folder;

  private Path recording(String name, String annotation) {
    EdfFile file = new EdfFile(2).annotations("EDF+C", r -> "+" + r + "||" + annotation);
    for (String label : new String[] {"G1", "G2", "G3", "G4", "X1"}) {
      file.signal(label, "uV", 500, i -> i);
    }
    return file.write(folder.resolve(name));
  }

  private void write(String name, String text) {
    EdfFile.write(folder.resolve(name), text);
  }

  @Test
  void typesBadChannelsMainsFiltersPositionsAndEventsAreUsed() {
    write("dataset_description.json", "{}");
    write("task-grip_ieeg.json", "{\"PowerLineFrequency\": 60, \"SamplingFrequency\": 500}");
    write("task-other_ieeg.json", "{\"PowerLineFrequency\": 50}");
    write(
        "sub-1/ieeg/sub-1_task-grip_run-1_channels.tsv",
        """
        name\ttype\tunits\tlow_cutoff\thigh_cutoff\tstatus
        X1\tMISC\tuV\tn/a\t10\tgood
        G1\tECOG\tuV\t0.5\t200\tgood
        G2\tECOG\tuV\t0.5\t200\tbad
        G3\tSEEG\tuV\t200\t0.5\tgood
        G4\tDBS\tuV\t0.5\t200\tn/a
        """);
    write(
        "sub-1/ieeg/sub-1_space-ACPC_electrodes.tsv",
        """
        name\tx\ty\tz\tdimension
        G1\t1\t2\t3\t[2x2]
        G2\tn/a\tn/a\tn/a\t[2x2]
        G3\t0\t0\t0\t[2x2]
        G4\t0\t1\t0\t[2x2]
        """);
    write("sub-1/ieeg/sub-1_task-grip_run-1_events.tsv", EVENTS);
    write("sub-1/ieeg/sub-1_task-grip_run-10_events.tsv", "onset\tduration\n1\t1\n");
    Read read = Read.of(recording("sub-1/ieeg/sub-1_task-grip_run-1_ieeg.edf", "#+1|own|"));
    assertThat(read.info().channels().get(0))
        .isEqualTo(
            new ChannelInfo("G1", ChannelInfo.Type.INTRACRANIAL, "uV", false, 1, 2, 3)
                .filtered(0.5, 200));
    assertThat(read.info().channels().stream().filter(ChannelInfo::bad).map(ChannelInfo::label))
        .containsExactly("G2");
    assertThat(read.info().channels().get(4).neural()).isFalse();
    assertThat(read.filters()).isEqualTo(new DeclaredFilters(0.5, 200, 60));
    assertThat(read.info().gridColumns()).isEqualTo(2);
    assertThat(read.markers())
        .containsExactly(Marker.event(0.5, 0, "rest"), Marker.event(1.5, 0.5, "move"));
  }

  @Test
  void aBareEventsFileIsUsedUnlessTheRecordingHasItsOwnMarkers() {
    write("events.tsv", EVENTS);
    assertThat(Read.of(recording("a.edf", "")).markers()).hasSize(2);
    Path marked = recording("b.edf", "#+1|own|");
    assertThat(Read.of(marked).markers()).extracting(Marker::label).containsOnly("own");
    assertThat(Read.of(marked).warnings()).singleElement().asString().contains("--events");
    ReadOptions named = new ReadOptions(null, Double.NaN, folder.resolve("events.tsv"));
    assertThat(Read.of(marked, named).markers())
        .extracting(Marker::label)
        .containsExactly("rest", "move");
  }

  @Test
  void aBareEventsFileOfAnotherKindDoesNotStopTheRecording() {
    write("events.tsv", "date\tguests\n1\t20\n");
    assertThat(Read.of(recording("a.edf", "")).warnings())
        .singleElement()
        .asString()
        .contains("Not used", "onset");
  }

  @Test
  void eventsInAnotherUnitAreNoticed() {
    write("a_events.tsv", "onset;duration;value\n1500;500;3,0\n");
    Read read = Read.of(recording("a.edf", ""));
    assertThat(read.markers()).containsExactly(Marker.event(1500, 500, "3"));
    assertThat(read.warnings()).anyMatch(warning -> warning.contains("after the recording's end"));
  }

  @Test
  void aDamagedSidecarIsRefusedByName() {
    Path file = recording("a_eeg.edf", "");
    write("a_events.tsv", "start\tlabel\n1\tgo\n");
    assertThat(Read.refusal(file)).contains("a_events.tsv", "onset");
    write("a_eeg.json", "{\"PowerLineFrequency\": ");
    assertThat(Read.refusal(file)).contains("a_eeg.json", "not valid JSON");
  }
}
