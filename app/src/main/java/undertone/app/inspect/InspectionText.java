package undertone.app.inspect;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import undertone.spectra.results.Marker;
import undertone.streams.ChannelInfo;
import undertone.streams.SignalInfo;
import undertone.streams.channels.DeclaredFilters;
import undertone.streams.channels.Labels;
import undertone.streams.channels.Units;

/** The output of {@code inspect}, for people. */
public final class InspectionText {
  private static final int LISTED = 20;

  private final PrintWriter out;

  private InspectionText(PrintWriter out) {
    this.out = out;
  }

  public static void write(Path file, Inspection inspection, PrintWriter out) {
    InspectionText text = new InspectionText(out);
    text.line(file + ": " + inspection.format());
    inspection.sidecars().forEach(sidecar -> text.line("  with " + sidecar.getFileName()));
    if (inspection.signals().isEmpty()) {
      text.heading("No signals");
    }
    inspection.signals().forEach(text::signal);
    text.markers("Markers", inspection.markers());
    if (!inspection.sidecarEvents().isEmpty()) {
      text.markers("Events in the sidecar, analysed in their place", inspection.sidecarEvents());
    }
    if (!inspection.extraTriggers().isEmpty()) {
      text.markers("Triggers, analysed along with them", inspection.extraTriggers());
    }
    if (!inspection.warnings().isEmpty()) {
      text.heading("Warnings");
      inspection.warnings().forEach(warning -> text.line("  " + warning));
    }
  }

  private void signal(Inspection.Signal signal) {
    SignalInfo info = signal.info();
    heading(
        "Signal "
            + info.name()
            + ": "
            + counted(info.channels().size(), "channel")
            + " at "
            + figure(info.rateHz(), 6)
            + " Hz, "
            + counted(signal.samples(), "sample")
            + ", "
            + figure(signal.durationS(), 6)
            + " s");
    declared(info);
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("channel", "type", "stored in", "mean", "sd", "", ""));
    for (int c = 0; c < info.channels().size(); c++) {
      rows.add(channel(info.channels().get(c), signal.moments().get(c), signal.samples()));
    }
    table(rows, 3, 5);
    gaps(signal.gaps());
  }

  private void declared(SignalInfo info) {
    List<String> facts = new ArrayList<>();
    DeclaredFilters filters =
        DeclaredFilters.of(
            info, info.channels().stream().filter(c -> c.neural() && !c.bad()).toList());
    addHz(facts, "high-pass", filters.highPassHz());
    addHz(facts, "low-pass", filters.lowPassHz());
    addHz(facts, "mains", info.mainsHz());
    if (info.gridColumns() > 0) {
      facts.add("a grid " + info.gridColumns() + " wide");
    }
    if (!facts.isEmpty()) {
      line("  declared: " + String.join(", ", facts));
    }
  }

  private static void addHz(List<String> facts, String what, double hz) {
    if (!Double.isNaN(hz)) {
      facts.add(what + " " + figure(hz, 4) + " Hz");
    }
  }

  private static List<String> channel(
      ChannelInfo channel, ChannelStatistics moments, long samples) {
    List<String> notes = new ArrayList<>();
    if (!channel.reason().text().isEmpty()) {
      notes.add(channel.reason().text());
    }
    if (channel.bad()) {
      notes.add("marked bad");
    }
    if (moments.count() > 1 && moments.sd() <= 1e-12 * Math.abs(moments.mean())) {
      notes.add("flat");
    }
    if (moments.count() < samples) {
      notes.add((samples - moments.count()) + " missing");
    }
    boolean voltage = channel.neural() || !Double.isNaN(Units.microvolts(channel.unit()));
    return List.of(
        channel.label(),
        channel.type() == ChannelInfo.Type.EEG
            ? "EEG"
            : channel.type().name().toLowerCase(Locale.ROOT),
        channel.unit().isEmpty() ? "-" : channel.unit(),
        amplitude(moments.mean()),
        amplitude(moments.sd()),
        voltage ? Units.MICROVOLTS : channel.unit(),
        String.join(", ", notes));
  }

  private void gaps(List<Inspection.Gap> gaps) {
    if (gaps.isEmpty()) {
      return;
    }
    double totalS = gaps.stream().mapToDouble(Inspection.Gap::durationS).sum();
    line("  " + counted(gaps.size(), "gap") + ", " + figure(totalS, 4) + " s in all");
    List<List<String>> rows = new ArrayList<>(List.of(List.of("at (s)", "length (s)")));
    for (Inspection.Gap gap : gaps.subList(0, Math.min(LISTED, gaps.size()))) {
      rows.add(List.of(seconds(gap.timeS()), seconds(gap.durationS())));
    }
    table(rows, 0, 2);
    more(gaps.size());
  }

  private void markers(String title, List<Marker> markers) {
    heading(title + ": " + markers.size());
    Map<String, List<Marker>> byLabel = new LinkedHashMap<>();
    markers.forEach(m -> byLabel.computeIfAbsent(m.label(), label -> new ArrayList<>()).add(m));
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("count", "first (s)", "mean length (s)", "label"));
    for (List<Marker> same : byLabel.values().stream().limit(LISTED).toList()) {
      double lengthS = same.stream().mapToDouble(Marker::durationS).average().orElse(0);
      rows.add(
          List.of(
              String.valueOf(same.size()),
              seconds(same.get(0).timeS()),
              lengthS > 0 ? seconds(lengthS) : "-",
              shortened(same.get(0).label())));
    }
    if (!markers.isEmpty()) {
      table(rows, 0, 3);
      more(byLabel.size());
    }
  }

  private void more(int count) {
    if (count > LISTED) {
      line("  and " + (count - LISTED) + " more, which --json lists");
    }
  }

  /** The columns from {@code firstNumber} up to {@code endNumber} are aligned to the right. */
  private void table(List<List<String>> rows, int firstNumber, int endNumber) {
    int[] widths = new int[rows.get(0).size()];
    for (List<String> row : rows) {
      for (int c = 0; c < widths.length; c++) {
        widths[c] = Math.max(widths[c], Math.min(40, row.get(c).length()));
      }
    }
    for (List<String> row : rows) {
      StringBuilder text = new StringBuilder();
      for (int c = 0; c < widths.length; c++) {
        String padding = " ".repeat(Math.max(0, widths[c] - row.get(c).length()));
        boolean number = c >= firstNumber && c < endNumber;
        text.append("  ").append(number ? padding + row.get(c) : row.get(c) + padding);
      }
      line(text.toString().stripTrailing());
    }
  }

  private void heading(String text) {
    out.println();
    line(text);
  }

  private void line(String text) {
    out.println(Labels.printable(text));
  }

  private static String shortened(String label) {
    return label.length() > 80 ? label.substring(0, 77) + "..." : label;
  }

  private static String counted(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  private static String seconds(double value) {
    return String.format(Locale.ROOT, "%.3f", value);
  }

  private static String amplitude(double value) {
    boolean plain = value == 0 || (Math.abs(value) >= 0.01 && Math.abs(value) < 1e9);
    return Double.isFinite(value)
        ? String.format(Locale.ROOT, plain ? "%.2f" : "%.2e", value)
        : "-";
  }

  private static String figure(double value, int digits) {
    return Double.isFinite(value)
        ? new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros().toPlainString()
        : "-";
  }
}
