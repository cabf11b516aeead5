package undertone.streams.lsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static undertone.spectra.results.StreamStatus.State.DOWN;

import com.sun.jna.Pointer;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import undertone.spectra.BadInputException;
import undertone.streams.Heard;
import undertone.streams.description.SampleFormat;
import undertone.streams.description.StreamHeader;
import undertone.streams.lsl.FoundStream.State;

class DiscoveryTest extends Loopback {
  private void awaitStreams(int count) {
    assertThat(Lsl.await(PATIENCE_S, () -> lsl.inReach().size() == count)).isTrue();
  }

  @Test
  void aSilentStreamIsListedAsSuchAndHidesNoOther() {
    own(lsl.announce(eeg(100), "dead"));
    keepSending(own(lsl.announce(eeg(100), "live")), 5, 100, 100);
    keepSending(outlet(StreamHeader.of(name, "ACC", 1, 50, SampleFormat.FLOAT32)), 9, 50, 50);
    markerOutlet();
    awaitStreams(4);
    assertThat(lsl.discover(0))
        .extracting(FoundStream::selector, FoundStream::state)
        .containsExactlyInAnyOrder(
            tuple(name + "#dead", State.SILENT),
            tuple(name + "#live", State.SENDING),
            tuple(name + "/ACC", State.SENDING),
            tuple(name + "-m", State.MARKERS));
    assertThat(listen(LiveOptions.PLAIN).untilSamples(1).channel(0)).containsOnly(5);
  }

  @Test
  void twinsAreListedPickedApartAndNeverTakenForEachOther() {
    takeSilenceForLoss();
    Outlet one = outlet(eeg(100));
    keepSending(one, 1, 100, 100);
    keepSending(outlet(eeg(100)), 2, 100, 100);
    awaitStreams(2);
    var selectors = lsl.discover(0).stream().map(FoundStream::selector).toList();
    assertThat(selectors).hasSize(2).doesNotHaveDuplicates();
    assertThatThrownBy(() -> lsl.connect(name, LiveOptions.PLAIN))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(selectors.get(0), selectors.get(1));

    LiveSource a = connect(selectors.get(0), LiveOptions.PLAIN);
    LiveSource b = connect(selectors.get(1), LiveOptions.PLAIN);
    assertThat(a.info().name()).isNotEqualTo(b.info().name());
    Heard heardA = new Heard(a).untilSamples(1);
    Heard heardB = new Heard(b).untilSamples(1);
    assertThat(heardA.channel(0)[0] + heardB.channel(0)[0]).isEqualTo(3);

    boolean aIsOne = heardA.channel(0)[0] == 1;
    (aIsOne ? b : a).close();
    one.close();
    Heard orphan = (aIsOne ? heardA : heardB).untilState(DOWN);
    double untilS = Lsl.clockS() + 2;
    assertThat(orphan.until(any -> Lsl.clockS() > untilS).channel(0)).containsOnly(1);
  }

  @Test
  void markersAreNoSignal() {
    markerOutlet();
    awaitStreams(1);
    assertThat(lsl.connect(null, LiveOptions.PLAIN)).isNull();
    assertThatThrownBy(() -> lsl.connect(name + "-m", LiveOptions.PLAIN))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("holds markers")
        .hasMessageContaining("--markers");
  }

  @Test
  void theLibraryTellsItsVersionAndAMissingOneIsNamed() {
    assertThat(lsl.version()).matches("1\\.\\d\\d");
    assertThatThrownBy(() -> Lsl.load(new LslSettings(Path.of("no/liblsl.so"), "", 2, 30)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("lsl.library");
  }

  @Test
  void noCallTakesATypeWhoseWidthDiffersBetweenPlatforms() {
    assertThat(Liblsl.class.getDeclaredMethods())
        .filteredOn(method -> Modifier.isNative(method.getModifiers()))
        .flatExtracting(method -> List.of(method.getParameterTypes()))
        .containsOnly(int.class, double.class, String.class, Pointer.class);
  }

  @Test
  void theUsersConfigurationIsKeptButForItsLogOnStandardError() {
    assertThat(LibraryLoader.quietened("[log]\r\nlevel = 0\r\n[ports]\r\nIPv6 = disable"))
        .isEqualTo("[log]\n[ports]\nIPv6 = disable\n[log]\nlevel = -3\n");
    String toFile = "[log]\nlevel = 2\nfile = lsl.log\n";
    assertThat(LibraryLoader.quietened(toFile)).isEqualTo(toFile);
    assertThatThrownBy(() -> LibraryLoader.configuration("no/such.cfg"))
        .hasMessageContaining("LSLAPICFG");
  }
}
