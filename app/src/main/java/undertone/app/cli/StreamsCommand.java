package undertone.app.cli;

import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import undertone.app.settings.Layers;
import undertone.app.settings.LslSettingsReader;
import undertone.app.settings.Settings;
import undertone.spectra.BadInputException;
import undertone.streams.channels.Labels;
import undertone.streams.lsl.FoundStream;
import undertone.streams.lsl.Lsl;
import undertone.streams.lsl.LslSettings;

@Command(
    name = "streams",
    description = "Lists the LSL streams in reach, each with the name that picks it.",
    footer = {
      "%nA silent stream answers but sends nothing: its device is probably off.",
      "%nExamples:",
      "  undertone streams",
      "  undertone streams bed3 --json",
      "  undertone streams --wait 10"
    })
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class StreamsCommand implements Runnable {
  private static final int JSON_VERSION = 1;
  private static final double LONGEST_WAIT_S = 600;

  @Spec private CommandSpec spec;

  @Parameters(arity = "0..1", paramLabel = "PREFIX", description = "Only names that begin so.")
  private @Nullable String prefix;

  @Option(
      names = "--wait",
      paramLabel = "S",
      defaultValue = "1.5",
      description = "How long to look (default: ${DEFAULT-VALUE}).")
  private double waitS;

  @Option(names = "--preset", paramLabel = "FILE", description = "Your settings, for those of LSL.")
  private @Nullable String preset;

  @Option(names = "--json", description = "Print JSON, for scripts.")
  private boolean json;

  @Override
  public void run() {
    if (!(waitS > 0 && waitS <= LONGEST_WAIT_S)) {
      throw new BadInputException("--wait must be above 0 and at most 600 seconds");
    }
    Layers layers = Layers.ofFlags(preset == null ? Map.of() : Map.of("preset", preset));
    LslSettings set = LslSettingsReader.read(layers.common());
    String only = prefix == null ? set.prefix() : prefix;
    List<FoundStream> found;
    try (Lsl lsl = Lsl.load(new LslSettings(set.library(), only, set.silenceS(), set.bufferS()))) {
      found = lsl.discover(waitS);
    }
    if (json) {
      spec.commandLine().getOut().println(toJson(found));
    } else if (found.isEmpty()) {
      spec.commandLine()
          .getErr()
          .println(
              Cli.oneLine(
                  "no LSL stream is in reach. Start the device's LSL program, and check that it is"
                      + " on this network and that no firewall blocks ports 16571 to 16604"));
    } else {
      printTable(found, spec.commandLine().getOut());
    }
  }

  private static void printTable(List<FoundStream> found, PrintWriter out) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("STREAM", "STATE", "TYPE", "CHANNELS", "RATE_HZ", "FORMAT", "HOST"));
    for (FoundStream stream : found) {
      rows.add(
          List.of(
              stream.selector(),
              state(stream),
              stream.type(),
              Integer.toString(stream.channels()),
              stream.rateHz() == 0 ? "irregular" : Settings.plain(stream.rateHz()),
              stream.format(),
              stream.host()));
    }
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < row.size(); i++) {
        int column = i;
        int width = rows.stream().mapToInt(other -> other.get(column).length()).max().orElse(0);
        line.append(row.get(i)).append(" ".repeat(width + 2 - row.get(i).length()));
      }
      out.println(Labels.printable(line.toString().stripTrailing()));
    }
  }

  private static String toJson(List<FoundStream> found) {
    JsonMapper mapper = JsonMapper.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();
    ObjectNode root = mapper.createObjectNode().put("version", JSON_VERSION);
    ArrayNode streams = root.putArray("streams");
    for (FoundStream stream : found) {
      streams
          .addObject()
          .put("selector", stream.selector())
          .put("name", stream.name())
          .put("state", state(stream))
          .put("type", stream.type())
          .put("channels", stream.channels())
          .put("rate_hz", stream.rateHz())
          .put("format", stream.format())
          .put("host", stream.host())
          .put("source_id", stream.sourceId());
    }
    try {
      return mapper.writerWithDefaultPrettyPrinter().writeValueAsString(root);
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }

  private static String state(FoundStream stream) {
    return stream.state().name().toLowerCase(Locale.ROOT);
  }
}
