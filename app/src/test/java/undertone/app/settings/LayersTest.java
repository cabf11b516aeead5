package undertone.app.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import undertone.spectra.BadInputException;

class LayersTest {
  @TempDir Path folder;

  private Layers read(String text, String charset) throws IOException {
    Path file = Files.writeString(folder.resolve("mine.conf"), text, Charset.forName(charset));
    return Layers.ofFlags(Map.of("preset", file.toString()));
  }

  @Test
  void flagsOverrideTheFileWhichOverridesThePreset() throws IOException {
    Path file =
        Files.writeString(folder.resolve("mine.conf"), "preset = ecog\nwindow = 6\nhop = 2\n");
    Layers layers = Layers.ofFlags(Map.of("preset", file.toString(), "hop", "3"));
    assertThat(layers.with(layers.preset(List.of())).asText())
        .containsEntry("band", "4-200")
        .containsEntry("window", "6")
        .containsEntry("hop", "3");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252"})
  void readsAFileHoweverItWasSavedOrTyped(String charset) throws IOException {
    String typed =
        "Ward 3 settings\r\n\r\nwindow = 2,5 # short\r\ncontrast = drücken:rest\r\nepoch: -0.5:2\r\nchannels = C3, C4\r\nmodel = “knee”";
    Settings settings = read(typed, charset).common();
    assertThat(settings.number("window", 0, 10)).isEqualTo(2.5);
    assertThat(settings.texts("contrast")).containsExactly("drücken:rest");
    assertThat(Range.epoch(settings)).isEqualTo(new Range(-0.5, 2));
    assertThat(settings.texts("channels")).containsExactly("C3", "C4");
    assertThat(settings.text("model")).isEqualTo("knee");
  }

  @Test
  void takesPathsFromTheFilesOwnFolder() throws IOException {
    assertThat(read("calibration = monday.json", "UTF-8").common().text("calibration"))
        .isEqualTo(folder.resolve("monday.json").toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "windw = 4|unknown setting windw",
        "server.prot = 1|unknown setting server.prot",
        "cluster.prot = 1|unknown setting cluster.prot",
        "window = -1|window is \"-1\"",
        "window = 1,000|window is \"1,000\"",
        "window = [4]|must be one value",
        "window = null|window",
        "band = 40-2|band is \"40-2\"",
        "model = cubic|one of auto, power-law",
        "mains = 55|mains is \"55\"",
        "readout = 5|from 0.1 to 1",
        "contrast = move|A:B",
        "epoch = 2:1|epoch is",
        "grid = 8|ROWSxCOLUMNS",
        "unit = kV|unit is",
        "roll-off = steep|roll-off is",
        "version = 2|a newer Undertone",
        "include \"other.conf\"|has an include",
        "window = {|cannot read the settings",
        "just words|holds no settings",
        "window 4|cannot read the settings"
      })
  void refusesByName(String text, String message) {
    assertThatThrownBy(() -> Planner.check(read(text, "UTF-8")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }
}
