package undertone.app.reproduce;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import undertone.dashboards.plot.Html;

/** The five papers' results, recomputed, as a table and as a page. */
public record Reproduction(long seed, List<PaperComparison> papers) {
  private static final List<String> HEADINGS =
      List.of("paper", "claim", "published", "ours", "tolerance", "verdict", "basis");
  private static final String PATIENTS =
      "The papers' patient data is not available. A row of simulated patient data puts the published"
          + " value into a signal and finds it again: it tests Undertone, not the paper.";

  /** With {@code fullForDays}, also integrates the full slow-channel neuron over two days. */
  public static Reproduction run(long seed, boolean fullForDays, Consumer<String> progress) {
    List<PaperComparison> papers = new ArrayList<>();
    progress.accept("Miller (1 of 5)");
    papers.add(Miller.run(seed));
    progress.accept("Brake (2 of 5)");
    papers.add(Brake.run(seed));
    progress.accept("Pettersen and Bedard (3 and 4 of 5)");
    papers.add(Pettersen.run());
    papers.add(Bedard.run());
    progress.accept("Soudry (5 of 5)");
    papers.add(Soudry.run(seed, fullForDays, progress));
    return new Reproduction(seed, papers);
  }

  public List<Claim> rows() {
    return papers.stream().flatMap(paper -> paper.rows.stream()).toList();
  }

  /** The table in aligned columns, then the notes. */
  public String text() {
    List<List<String>> table = new ArrayList<>(List.of(HEADINGS));
    papers.forEach(paper -> table.addAll(cells(paper)));
    int[] widths = new int[HEADINGS.size()];
    java.util.Arrays.setAll(
        widths, i -> table.stream().mapToInt(row -> row.get(i).length()).max().orElseThrow());
    StringBuilder text = new StringBuilder();
    for (List<String> row : table) {
      for (int i = 0; i < widths.length - 1; i++) {
        text.append(row.get(i)).append(" ".repeat(widths[i] + 2 - row.get(i).length()));
      }
      text.append(row.get(widths.length - 1)).append('\n');
    }
    text.append('\n').append(summary()).append("\n\n").append(PATIENTS).append('\n');
    papers.forEach(
        paper -> paper.notes.forEach(note -> text.append(paper.paper + ": " + note + "\n")));
    return text.toString();
  }

  /** A page that needs no other file. */
  public String page() {
    StringBuilder body = new StringBuilder(Html.element("h1", "The papers, recomputed"));
    body.append(Html.element("p", summary())).append(Html.caution(PATIENTS));
    for (PaperComparison paper : papers) {
      body.append(Html.element("h2", paper.title));
      List<List<String>> rows =
          cells(paper).stream().map(row -> row.subList(1, row.size())).toList();
      body.append(Html.table(HEADINGS.subList(1, HEADINGS.size()), rows));
      paper.notes.forEach(note -> body.append(Html.element("p", note)));
      paper.figures.forEach(figure -> body.append(figure.svg()));
    }
    return Html.page("The papers, recomputed", body);
  }

  private String summary() {
    return rows().stream().filter(Claim::agrees).count()
        + " of "
        + rows().size()
        + " rows agree (seed "
        + seed
        + ").";
  }

  private static List<List<String>> cells(PaperComparison paper) {
    return paper.rows.stream()
        .map(
            row ->
                List.of(
                    paper.paper,
                    row.claim(),
                    row.published(),
                    row.oursText(),
                    row.tolerance(),
                    row.verdict(),
                    row.basis().words))
        .toList();
  }
}
