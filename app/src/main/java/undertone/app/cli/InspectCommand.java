package undertone.app.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import undertone.app.inspect.Inspection;
import undertone.app.inspect.InspectionJson;
import undertone.app.inspect.InspectionText;
import undertone.streams.files.FileRecording;
import undertone.streams.files.Recordings;

@Command(
    name = "inspect",
    description = "Shows what a recording holds: channels, markers, gaps, and what was assumed.",
    footer = {
      "%nReads EDF, BDF, BrainVision, EEGLAB, XDF and text tables.",
      "%nExamples:",
      "  undertone inspect night.edf",
      "  undertone inspect session.xdf --stream EEG --json",
      "  undertone inspect table.csv --rate 250 --unit mV"
    })
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class InspectCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "A recording, or a folder that --record made.")
  private Path file;

  @Option(names = "--stream", paramLabel = "NAME", description = "Only this signal of the file.")
  private @Nullable String stream;

  @Option(names = "--json", description = "Print JSON, for scripts.")
  private boolean json;

  @Mixin private ReadFlags read;

  @Override
  public void run() {
    try (FileRecording recording = Recordings.open(file, read.options())) {
      List<Integer> signals =
          stream == null
              ? IntStream.range(0, recording.signals().size()).boxed().toList()
              : Recordings.choose(recording, stream);
      Inspection inspection = Inspection.of(recording, signals);
      if (json) {
        InspectionJson.write(inspection, spec.commandLine().getOut());
      } else {
        InspectionText.write(file, inspection, spec.commandLine().getOut());
      }
    }
  }
}
