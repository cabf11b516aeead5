package undertone.dashboards.plot;

/** Writes the elements of one SVG picture. Every text is escaped here. */
public final class Svg {
  public static final String INK = "#1c2430";
  public static final String FAINT_INK = "#566170";
  public static final String GRID = "#e6e9ee";

  static final String TITLE = "font-size=\"13\" font-weight=\"600\"";
  static final String FRAME = "fill=\"none\" stroke=\"#aab2be\"";

  private final StringBuilder out = new StringBuilder();

  /** Opens a picture; the description is for readers who cannot see it. */
  public Svg(int width, int height, String description) {
    out.append("<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"").append(width);
    out.append("\" height=\"").append(height).append("\" viewBox=\"0 0 ").append(width);
    out.append(' ')
        .append(height)
        .append("\" font-family=\"system-ui,sans-serif\" font-size=\"12\"");
    out.append(" role=\"img\" aria-label=\"").append(Html.escape(description)).append("\">");
    rect(0, 0, width, height, "fill=\"#fff\"", "");
  }

  /** Markup that holds no text of a user's. */
  public Svg raw(CharSequence markup) {
    out.append(markup);
    return this;
  }

  /** A rectangle, with a tip that shows under the pointer unless it is empty. */
  public Svg rect(double x, double y, double width, double height, String style, String tip) {
    out.append("<rect");
    attribute("x", x).attribute("y", y).attribute("width", width).attribute("height", height);
    return end("rect", style, tip);
  }

  public Svg circle(double x, double y, double radius, String style, String tip) {
    out.append("<circle");
    return attribute("cx", x).attribute("cy", y).attribute("r", radius).end("circle", style, tip);
  }

  public Svg line(double x1, double y1, double x2, double y2, String style) {
    StringBuilder steps = new StringBuilder();
    step(steps, 'M', x1, y1);
    step(steps, 'L', x2, y2);
    return path(steps, style);
  }

  public Svg path(CharSequence steps, String style) {
    out.append("<path d=\"").append(steps).append("\" ").append(style).append("/>");
    return this;
  }

  /** Text whose anchor is "start", "middle" or "end". */
  public Svg text(double x, double y, String anchor, String colour, String style, String text) {
    out.append("<text");
    attribute("x", x).attribute("y", y);
    out.append(" text-anchor=\"").append(anchor).append("\" fill=\"").append(colour).append("\" ");
    out.append(style).append('>').append(Html.escape(text)).append("</text>");
    return this;
  }

  /** Opens a part outside which nothing is drawn, in the picture's own coordinates. */
  Svg clip(int x, int y, int width, int height) {
    out.append("<svg");
    attribute("x", x).attribute("y", y).attribute("width", width).attribute("height", height);
    return raw(" viewBox=\"" + x + " " + y + " " + width + " " + height + "\">");
  }

  /** A picture stretched over a rectangle, with its pixels kept sharp. */
  Svg image(double x, double y, double width, double height, String dataUrl) {
    out.append("<image");
    attribute("x", x).attribute("y", y).attribute("width", width).attribute("height", height);
    return raw(" preserveAspectRatio=\"none\" style=\"image-rendering:pixelated\" href=\"")
        .raw(dataUrl)
        .raw("\"/>");
  }

  public String finish() {
    return out.append("</svg>\n").toString();
  }

  /** Adds one step to a path. */
  public static void step(StringBuilder steps, char command, double x, double y) {
    tenths(steps.append(command), x);
    tenths(steps.append(' '), y);
  }

  /** The start of a text that is longer than its room. */
  public static String shorten(String text, int letters) {
    return text.codePointCount(0, text.length()) <= letters
        ? text
        : text.substring(0, text.offsetByCodePoints(0, Math.max(1, letters - 1))) + "…";
  }

  private Svg attribute(String name, double value) {
    tenths(out.append(' ').append(name).append("=\""), value);
    return raw("\"");
  }

  private Svg end(String tag, String style, String tip) {
    out.append(' ').append(style);
    return raw(tip.isEmpty() ? "/>" : "><title>" + Html.escape(tip) + "</title></" + tag + ">");
  }

  private static void tenths(StringBuilder text, double value) {
    long tenths = Math.round(Math.abs(value) * 10);
    if (value < 0 && tenths != 0) {
      text.append('-');
    }
    text.append(tenths / 10);
    if (tenths % 10 != 0) {
      text.append('.').append(tenths % 10);
    }
  }
}
