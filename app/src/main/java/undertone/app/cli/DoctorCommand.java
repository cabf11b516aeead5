package undertone.app.cli;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import undertone.app.run.Console;
import undertone.app.run.Doctor;
import undertone.app.settings.Layers;
import undertone.app.settings.Planner;

@Command(
    name = "doctor",
    description = "Checks Java, vector support, liblsl, stream discovery, ports and disk.",
    footer = {
      "%nExamples:",
      "  undertone doctor",
      "  undertone doctor --preset ward.conf --record /data/eeg",
      "%nExits 1 where a check fails."
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class DoctorCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(names = "--preset", paramLabel = "FILE", description = "The settings that you will use.")
  private @Nullable String preset;

  @Option(names = "--port", paramLabel = "P", description = "The dashboard's port.")
  private @Nullable String port;

  @Option(
      names = "--record",
      paramLabel = "DIR",
      description = "Where you will record (default: this folder).")
  private Path record = Path.of(".");

  @Override
  public Integer call() {
    Map<String, Object> flags = new HashMap<>();
    if (preset != null) {
      flags.put("preset", preset);
    }
    if (port != null) {
      flags.put("server.port", port);
    }
    Layers layers = Layers.ofFlags(flags);
    Planner.check(layers);
    List<Doctor.Finding> findings = new Doctor(layers.common()).examine(record);
    Console console = Cli.console(spec);
    for (Doctor.Finding finding : findings) {
      console.result(
          "%-5s %-15s %s"
              .formatted(
                  finding.verdict().name().toLowerCase(Locale.ROOT),
                  finding.subject(),
                  finding.text()));
    }
    return findings.stream().anyMatch(finding -> finding.verdict() == Doctor.Verdict.FAIL)
        ? Cli.FAILED
        : 0;
  }
}
