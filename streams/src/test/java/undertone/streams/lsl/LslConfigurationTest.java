package undertone.streams.lsl;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import undertone.spectra.BadInputException;

/** Nothing here is given to liblsl. In the texts, | ends a line. */
class LslConfigurationTest {
  private static void check(String text) {
    LslConfiguration.check(Path.of("a.cfg"), text.replace("|", "\r\n"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      value = {
        "[multicast]|ResolveScope = machin ~ must be machine, link",
        "[multicast]|ResolveScope = machine ; only here ~ must be machine, link",
        "[ports]|IPv6 = off ~ must be disable",
        "[multicast]|Interfaces = 127.0.0.1 ~ in braces",
        "[multicast]|Interfaces = {127.0.0.l} ~ IP addresses",
        "[multicast]|MachineAddresses = {FF31:zz} ~ IP addresses",
        "[multicast]|Resolvescope = machine ~ liblsl knows ResolveScope",
        "[multicats]|ResolveScope = machine ~ under [multicast]",
        "[log]|level = 12 ~ from -3 to 9",
        "[lab]|SessionID = ~ no Name = value",
        "[lab]|# ours ~ no comment",
        "[lab]|[ports ~ no [section]",
        "a = 1|a = 2 ~ twice"
      })
  void whatWouldMakeLiblslReachFurtherIsRefused(String text, String cause) {
    assertThatThrownBy(() -> check(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("a.cfg, line 2", cause, "multicast across");
  }

  @Test
  void whatLiblslReadsIsAccepted() {
    assertThatCode(
            () ->
                check(
                    "; ours|[ports]|BasePort = 16572 ; usual|[multicast]|#ResolveScope = site|ResolveScope=link|MachineAddresses = {FF31:113D:6FDD:2C17:A643:FFE2:1BD1:3CD2, 127.0.0.1}|GlobalAddresses = {}|[lab]|KnownPeers = {amp-pc}|[tuning]|ANewSetting = 1|"))
        .doesNotThrowAnyException();
  }
}
