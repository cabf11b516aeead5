package undertone.app.stored;

import static org.assertj.core.api.Assertions.assertThat;

import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import undertone.app.Known;
import undertone.app.Tables;
import undertone.app.settings.Layers;

class LiveResultsTest {
  private final Known known = new Known(1, 1);
  @TempDir Path night;

  private String claim(String stream, int windowS, boolean several) throws IOException {
    Path place =
        LiveResults.claim(night, Tables.plan(known.info(stream), "window = " + windowS), several);
    return night.relativize(place).toString();
  }

  private String windowOf(String signal) {
    return SettingsUsed.under(Layers.of(ConfigFactory.empty()), night, signal)
        .common()
        .text("window");
  }

  @Test
  void eachOfSeveralStreamsHasItsFolderAndIsAnalysedWithItsSettings() throws IOException {
    assertThat(
            List.of(claim("../bed 1", 5, true), claim("bed-2", 6, true), claim("bed 2", 7, true)))
        .containsExactly("results-_bed_1-1", "results-bed_2-1", "results-bed_2-2");
    assertThat(List.of(windowOf("../bed 1"), windowOf("bed-2"), windowOf("bed 2")))
        .containsExactly("5", "6", "7");
  }

  @Test
  void aStreamThatChangedGoesOnInANewFolder() throws IOException {
    assertThat(List.of(claim("eeg", 5, false), claim("eeg", 6, false)))
        .containsExactly("", "results-eeg-1");
    assertThat(List.of(windowOf("eeg"), windowOf("eeg-2"))).containsExactly("5", "6");
  }
}
