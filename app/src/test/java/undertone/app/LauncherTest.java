package undertone.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The launcher's choice of options, shown by a "java" that prints them. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "it runs the shell script")
class LauncherTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "false, monitor --stream eeg",
    "true, --version",
    "true, analyze /small.edf --out /bin",
    "true, fit /small.edf",
    "true, inspect /small.vhdr",
    "false, analyze /large.vhdr",
    "false, analyze /large.set",
    "false, analyze /samples-elsewhere.vhdr",
    "false, analyze /small.edf /small.edf /small.edf",
    "false, analyze /bin",
    "false, analyze /small.edf --hop 0.01",
    "false, replay /small.edf"
  })
  void onlyShortJobsGoWithoutTheOptimisingCompiler(boolean isShort, String arguments)
      throws IOException {
    Path java = Files.createDirectories(folder.resolve("bin")).resolve("java");
    assertThat(Files.writeString(java, "#!/bin/sh\necho \"$@\"\n").toFile().setExecutable(true))
        .isTrue();
    for (String name : List.of("small.edf", "small.eeg", "large.eeg", "large.fdt")) {
      try (RandomAccessFile file = new RandomAccessFile(folder.resolve(name).toFile(), "rw")) {
        file.setLength(name.startsWith("small") ? 8_000_000 : 30_000_000);
      }
    }
    Path launcher = Path.of(System.getProperty("undertone.root"), "app/src/dist/bin/undertone");
    List<String> command =
        new ArrayList<>(
            List.of(
                "env",
                "JAVA_HOME=" + folder,
                "UNDERTONE_JAVA_OPTS=-Xshare:off",
                "sh",
                launcher.toString()));
    for (String argument : arguments.split(" ", -1)) {
      command.add(argument.startsWith("/") ? folder + argument : argument);
    }
    String options = Launched.outputOf(command);
    assertThat(options).contains("jvm.options", "undertone.jar " + command.get(5));
    assertThat(options.contains("short-job.options")).isEqualTo(isShort);
    assertThat(options.contains("long-job.options"))
        .isEqualTo(!isShort && arguments.startsWith("analyze"));
    assertThat(options.contains("monitor.options")).isEqualTo(arguments.startsWith("monitor"));
  }
}
