package undertone.app.reproduce;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import undertone.dashboards.plot.Axis;
import undertone.dashboards.plot.Pen;
import undertone.dashboards.plot.Plot;

/** What was found for one paper. */
public final class PaperComparison {
  public final String paper;
  public final String title;
  public final List<Claim> rows = new ArrayList<>();

  /** Why a row differs, and what it does not show. */
  public final List<String> notes = new ArrayList<>();

  final List<Plot> figures = new ArrayList<>();

  PaperComparison(String paper, String title) {
    this.paper = paper;
    this.title = title;
  }

  void add(Claim row) {
    rows.add(row);
  }

  Plot figure(String caption, Axis x, Axis y) {
    Plot plot = new Plot(caption, x, y);
    figures.add(plot);
    return plot;
  }

  Plot spectrumFigure(String caption, String quantity) {
    return figure(caption, Axis.log("Frequency (Hz)"), Axis.log(quantity));
  }

  /** Draws a function at even ratios of frequency. */
  static void curve(
      Plot plot, String name, DoubleUnaryOperator y, double lowHz, double highHz, Pen pen) {
    double[] hz =
        IntStream.rangeClosed(0, 300)
            .mapToDouble(i -> lowHz * Math.pow(highHz / lowHz, i / 300.0))
            .toArray();
    plot.line(name, hz, Arrays.stream(hz).map(y).toArray(), pen);
  }
}
