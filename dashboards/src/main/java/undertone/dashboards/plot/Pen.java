package undertone.dashboards.plot;

import java.util.List;

/** How a series is drawn. Colours are counted from 0, and stay apart for colour-blind readers. */
public record Pen(String colour, Stroke stroke) {
  public enum Stroke {
    SOLID,
    THIN,
    DASHED,
    DOTS
  }

  /** For measured data, under the coloured curves that describe it. */
  public static final Pen MEASURED = new Pen("#7b8594", Stroke.THIN);

  /** Okabe and Ito's palette, less its yellow, which is lost on white. */
  private static final List<String> COLOURS =
      List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#222222");

  public static Pen solid(int colour) {
    return of(colour, Stroke.SOLID);
  }

  public static Pen thin(int colour) {
    return of(colour, Stroke.THIN);
  }

  public static Pen dashed(int colour) {
    return of(colour, Stroke.DASHED);
  }

  public static Pen dots(int colour) {
    return of(colour, Stroke.DOTS);
  }

  /** The pen for a series by its turn: solid, and dashed once the colours have run out. */
  static Pen inTurn(int index) {
    return index < COLOURS.size() ? solid(index) : dashed(index);
  }

  private static Pen of(int colour, Stroke stroke) {
    return new Pen(COLOURS.get(Math.floorMod(colour, COLOURS.size())), stroke);
  }

  String attributes() {
    return "fill=\"none\" stroke=\""
        + Html.escape(colour)
        + switch (stroke) {
          case SOLID -> "\" stroke-width=\"1.8\" stroke-linecap=\"round\"";
          case THIN -> "\" stroke-width=\"1\" stroke-linecap=\"round\"";
          case DASHED -> "\" stroke-width=\"1.6\" stroke-dasharray=\"6 4\"";
          case DOTS -> "\" stroke-width=\"6\" stroke-linecap=\"round\"";
        };
  }
}
