package undertone.app.settings;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import undertone.dashboards.alarms.AlarmSettings;
import undertone.dashboards.alarms.AlarmValue;
import undertone.dashboards.guard.ServerSettings;
import undertone.spectra.BadInputException;

/** The settings of the alarms and of the server. */
class OperationsSettingsTest {
  @Test
  void aUsersRulesAddToChangeAndDropTheShippedOnes() {
    AlarmSettings alarms =
        AlarmSettingsReader.read(
            with(
                """
                alarms.poor-quality = off
                alarms.rules.amplitude-change = off
                alarms.rules.exponent-change.for = 7
                alarms.rules.alpha-lost { value = alpha, below = 3, channels = "O1, O2" }
                """));
    assertThat(alarms.poorQualityS()).isInfinite();
    assertThat(alarms.rules())
        .extracting(AlarmSettings.Rule::value)
        .containsExactly(AlarmValue.ALPHA, AlarmValue.EXPONENT);
    assertThat(alarms.rules().get(0).channels()).containsExactly("O1", "O2");
    assertThat(alarms.rules().get(1).forS()).isEqualTo(7);
  }

  @Test
  void aShippedRuleMayBeNarrowedOrGivenAnotherKindOfLimit() {
    assertThat(
            AlarmSettingsReader.read(
                    with(
                        "alarms.rules { amplitude-change { change = off, below = 1 }, exponent-change.change = 0.2 }"))
                .rules())
        .extracting(AlarmSettings.Rule::hysteresis)
        .containsExactly(0.1, 0.08);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ftp://ward/secret",
        "ward/secret",
        "http://ward:99999/secret",
        "http://a b/secret"
      })
  void aWebhookThatIsNoAddressIsRefusedWithoutBeingRepeated(String address) {
    assertThatThrownBy(() -> AlarmSettingsReader.read(with("alarms.webhook = \"" + address + "\"")))
        .hasMessageContaining("alarms.webhook")
        .hasMessageNotContaining("secret");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      alarms.rules.a { value = exponent, abov = 3 }             | alarms.rules.a.abov
      alarms.rules.a { value = slope, above = 3 }               | alarms.rules.a.value
      alarms.rules.a { above = 3 }                              | alarms.rules.a.value
      alarms.rules.a { value = exponent }                       | has no limit
      alarms.rules.a { value = exponent, above = 1, below = 2 } | never clear
      alarms.rules.a { value = exponent, change = 0.05 }        | hysteresis
      alarms.rules.a { value = exponent, above = 3, for = -1 }  | alarms.rules.a.for
      alarms.rules.signal-lost { value = exponent, above = 3 }  | signal-lost
      alarms.rules."a.b" { value = exponent, above = 3 }        | a.b
      alarms.rules = [1]                                        | alarms.rules
      alarms.signal-lots = 3                                    | alarms.signal-lots
      server.token = secret                                     | server.token
      server.port = 70000                                       | server.port
      server.token-file = no-such-file                          | server.token-file
      """)
  void aMistakeIsRefusedByName(String text, String named) {
    assertThatThrownBy(
            () -> {
              AlarmSettingsReader.read(with(text));
              ServerSettingsReader.read(with(text), Map.of());
            })
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(named)
        .hasMessageNotContaining("\n");
  }

  @Test
  void theDefaultIsLoopbackWithoutAToken() {
    ServerSettings server = ServerSettingsReader.read(Settings.defaults(), Map.of());
    assertThat(server.host()).isEqualTo("127.0.0.1");
    assertThat(server.token()).isNull();
  }

  @Test
  void aTokenFileComesFirstHoweverItWasSaved(@TempDir Path folder) throws IOException {
    Map<String, String> environment = Map.of("UNDERTONE_TOKEN", "other");
    assertThat(ServerSettingsReader.read(Settings.defaults(), environment).token().text())
        .isEqualTo("other");
    Path file = folder.resolve("token");
    Settings settings =
        Settings.of(
            ConfigFactory.parseMap(Map.of("server.token-file", file.toString()))
                .withFallback(Settings.defaults().config()));
    for (byte[] saved :
        List.of(
            "abc\n".getBytes(UTF_8), "\ufeffabc\r\n".getBytes(UTF_8), "abc\r\n".getBytes(UTF_16))) {
      Files.write(file, saved);
      assertThat(ServerSettingsReader.read(settings, environment).token().text()).isEqualTo("abc");
    }
  }

  private static Settings with(String text) {
    return Settings.of(ConfigFactory.parseString(text).withFallback(Settings.defaults().config()));
  }
}
