package undertone.streams.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecordingsTest {
  @TempDir Path folder;

  @Test
  void theContentDecidesTheFormat() {
    EdfFile edf = new EdfFile(1).signal("Cz", "uV", 100, i -> i);
    assertThat(Read.of(edf.write(folder.resolve("a.xdf"))).format()).isEqualTo("EDF");
    assertThat(Read.of(edf.bdf().write(folder.resolve("a.edf"))).format()).isEqualTo("BDF");
    Path table = EdfFile.write(folder.resolve("b.edf"), "0       1.5\n0.01    2.5\n0.02    0.5\n");
    assertThat(Read.of(table).uv().get(0)).containsExactly(1.5, 2.5, 0.5);
  }

  @ParameterizedTest
  @CsvSource({
    "1f8b08, gzip",
    "504b0304, ZIP",
    "504b0304786c2f, save it as CSV",
    "000000640000001f, FIF",
    "4d41544c41422035, EEGLAB",
    "89484446, NWB",
    "4744462032, GDF",
    "01020304, not EDF",
    "00, not EDF"
  })
  void aFormatThatIsNotReadIsNamed(String start, String name) {
    byte[] bytes = Arrays.copyOf(HexFormat.of().parseHex(start), 2000);
    assertThat(Read.refusal(EdfFile.write(folder.resolve("a.edf"), bytes))).contains("a.edf", name);
  }

  @Test
  void aPathThatIsNoRecordingGetsOneClearLine() {
    assertThat(Read.refusal(folder.resolve("none.edf"))).contains("none.edf", "does not exist");
    assertThat(Read.refusal(folder)).contains("is a folder");
    assertThat(Read.refusal(EdfFile.write(folder.resolve("a.edf"), ""))).contains("is empty");
    assertThat(Read.refusal(EdfFile.write(folder.resolve("a.txt"), "Dear reader,\nhello.\n")))
        .contains("not a recording");
    assertThat(Read.refusal(EdfFile.write(folder.resolve("a.csv"), "1,".repeat(600_000))))
        .contains("limit");
  }
}
