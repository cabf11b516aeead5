package undertone.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import undertone.app.Launched;
import undertone.app.Loopback;
import undertone.app.Run;

class DoctorCommandTest {
  @TempDir Path folder;

  @Test
  void passesASoundMachineAndTellsThatNoStreamIsInReach() throws IOException {
    Loopback.lsl("nothing-").close();
    Path settings = Files.writeString(folder.resolve("mine.conf"), "lsl.prefix = nothing-");
    Run run =
        Run.of(
            "doctor", "--port", 0, "--preset", settings, "--record", folder.resolve("new/night"));
    assertThat(run.status()).as(run.out()).isZero();
    assertThat(run.out())
        .containsPattern("ok +liblsl +version 1\\.")
        .containsPattern("note +discovery +it works")
        .contains("GB free");
  }

  @Test
  void saysWhatToDoAboutEachFault() throws IOException {
    Path settings =
        Files.writeString(folder.resolve("mine.conf"), "lsl.library = \"no-such-liblsl.so\"");
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        Launched doctor =
            Launched.of(
                "doctor",
                "--port",
                taken.getLocalPort(),
                "--preset",
                settings,
                "--record",
                settings)) {
      assertThat(doctor.exitStatus()).isEqualTo(1);
      assertThat(doctor.output())
          .containsPattern("fail +liblsl")
          .containsPattern("fail +dashboard port .*--port")
          .containsPattern("fail +disk .*--record");
    }
  }
}
