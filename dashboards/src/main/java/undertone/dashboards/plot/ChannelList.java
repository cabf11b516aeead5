package undertone.dashboards.plot;

import java.util.List;
import java.util.function.IntPredicate;

/** One value for each of a few channels whose places are not known: a map would only mislead. */
public final class ChannelList {
  private static final int ROW = 24;

  private ChannelList() {}

  /** A row for each channel; the ringed ones stand out. */
  public static String svg(
      String title,
      int width,
      List<String> labels,
      double[] values,
      ColourScale colours,
      IntPredicate ringed) {
    int height = ROW * (values.length + 1) + 36;
    Svg svg = new Svg(width, height, title);
    svg.text(width / 2.0, 15, "middle", Svg.INK, Svg.TITLE, title);
    for (int c = 0; c < values.length; c++) {
      double y = ROW * (c + 1) + 2;
      String ring = ringed.test(c) ? " stroke=\"#000\" stroke-width=\"3\"" : " stroke=\"#aab2be\"";
      svg.text(width / 2.0, y + 14, "end", Svg.INK, "", Svg.shorten(labels.get(c), 30));
      svg.rect(width / 2.0 + 10, y, 90, ROW - 4, colours.fill(values[c]) + ring, "");
      svg.text(
          width / 2.0 + 55,
          y + 14,
          "middle",
          colours.ink(values[c]),
          "",
          Html.number(values[c], 2));
    }
    colours.drawKey(svg, width / 2.0, height - 12);
    return svg.finish();
  }
}
