package undertone.dashboards.metrics;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.prometheus.metrics.model.snapshots.Labels;

/** A series' labels, with the text that a scrape shows: thousands are written again each time. */
final class LabelText {
  final Labels labels;

  /** With its braces, and the space before the value. Never changed. */
  final byte[] utf8;

  LabelText(Labels labels) {
    this.labels = labels;
    StringBuilder text = new StringBuilder("{");
    for (int i = 0; i < labels.size(); i++) {
      text.append(i == 0 ? "" : ",").append(labels.getName(i)).append("=\"");
      text.append(escaped(labels.getValue(i)).replace("\"", "\\\"")).append('"');
    }
    utf8 = text.append("} ").toString().getBytes(UTF_8);
  }

  LabelText add(String name, String value) {
    return new LabelText(labels.add(name, value));
  }

  LabelText merge(Labels more) {
    return new LabelText(labels.merge(more));
  }

  static String escaped(String text) {
    return text.replace("\\", "\\\\").replace("\n", "\\n");
  }
}
