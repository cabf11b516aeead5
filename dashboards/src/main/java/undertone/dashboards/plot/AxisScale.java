package undertone.dashboards.plot;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;

/** An axis laid on pixels, with its ticks. */
final class AxisScale {
  record Tick(double pixel, String label) {}

  private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

  /** Far enough outside any plot to be clipped, and near enough to keep a path short. */
  private static final double FAR_PIXELS = 1e5;

  private final Axis axis;
  private final double low;
  private final double high;
  private final double lowPixel;
  private final double highPixel;

  /**
   * @param data the drawable values, in the axis's even units
   * @param margin the share of the data's range that is left free at either end
   */
  AxisScale(
      Axis axis, DoubleSummaryStatistics data, double margin, double lowPixel, double highPixel) {
    double least = data.getCount() == 0 ? 0 : data.getMin();
    double most = data.getCount() == 0 ? 1 : data.getMax();
    double from = axis.even(axis.low());
    double to = axis.even(axis.high());
    from = Double.isFinite(from) ? from : least - margin * (most - least);
    to = Double.isFinite(to) ? to : most + margin * (most - least);
    boolean empty = to - from <= 1e-9 * Math.abs(from);
    double room = axis.logarithmic() || from == 0 ? 0.5 : Math.abs(from) / 10;
    this.axis = axis;
    this.low = empty ? from - room : from;
    this.high = empty ? from + room : to;
    this.lowPixel = lowPixel;
    this.highPixel = highPixel;
  }

  /** NaN for a value that cannot be drawn. */
  double pixel(double value) {
    double even = axis.even(value);
    if (!Double.isFinite(even)) {
      return Double.NaN;
    }
    double pixel = lowPixel + (even - low) / (high - low) * (highPixel - lowPixel);
    return Math.max(-FAR_PIXELS, Math.min(FAR_PIXELS, pixel));
  }

  List<Tick> ticks(double pixelsApart) {
    double most = Math.max(2, Math.abs(highPixel - lowPixel) / pixelsApart);
    if (!axis.logarithmic()) {
      return evenTicks(low, high, most);
    }
    if (axis.linearTo() > 0) {
      return DoubleStream.of(0, 0.5, 1, 2.5, 10, 100, 1000)
          .map(multiple -> multiple * axis.linearTo())
          .filter(value -> axis.even(value) <= high + 1e-9)
          .mapToObj(value -> new Tick(pixel(value), Html.figures(value, 2)))
          .toList();
    }
    return high - low < 0.8
        ? evenTicks(Math.pow(10, low), Math.pow(10, high), most)
        : decadeTicks(most);
  }

  private List<Tick> evenTicks(double from, double to, double most) {
    double rough = (to - from) / most;
    double decade = Math.pow(10, Math.floor(Math.log10(rough)));
    double share = rough / decade;
    double step = decade * (share <= 1 ? 1 : share <= 2.4 ? 2 : share <= 6 ? 5 : 10);
    List<Tick> ticks = new ArrayList<>();
    double first = Math.ceil(from / step - 1e-9);
    for (int i = 0; (first + i) * step <= to + 1e-9 * step && i < 100; i++) {
      double value = (first + i) * step;
      ticks.add(new Tick(pixel(value), Html.figures(value, 11)));
    }
    return ticks;
  }

  private List<Tick> decadeTicks(double most) {
    int[] multiples =
        3 * (high - low) <= 1.5 * most || high - low < 2 ? new int[] {1, 2, 5} : new int[] {1};
    int every = (int) Math.ceil((high - low) / (1.4 * most));
    boolean plain = low > -4 && high < 5;
    List<Tick> ticks = new ArrayList<>();
    for (int power = (int) Math.floor(low); power <= high + 1e-9; power++) {
      for (int multiple : multiples) {
        double even = power + Math.log10(multiple);
        if (power % every == 0 && even >= low - 1e-9 && even <= high + 1e-9) {
          double value = multiple * Math.pow(10, power);
          String label = (multiple == 1 ? "" : multiple + "×") + "10" + superscript(power);
          ticks.add(new Tick(pixel(value), plain ? Html.figures(value, 1) : label));
        }
      }
    }
    return ticks;
  }

  private static String superscript(int power) {
    StringBuilder text = new StringBuilder();
    Integer.toString(power)
        .chars()
        .forEach(digit -> text.append(digit == '-' ? '⁻' : SUPERSCRIPTS.charAt(digit - '0')));
    return text.toString();
  }
}
