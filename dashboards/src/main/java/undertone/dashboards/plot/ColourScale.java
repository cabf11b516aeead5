package undertone.dashboards.plot;

/** Colours for values between two limits, readable by the colour-blind. */
public final class ColourScale {
  /** For a value that is unknown. */
  public static final int ABSENT_RGB = 0xbfc4cc;

  static final int STEPS = 64;

  /** Points along viridis. */
  private static final int[] RISING = {0x440154, 0x3b528b, 0x21918c, 0x5ec962, 0xfde725};

  private static final int[] SIGNED = {0x14508f, 0x6aa9d4, 0xfafafa, 0xee8f62, 0xa81828};
  private static final int[] WARNING = {0xeef4f8, 0xe69f00, 0x7a2e00};
  private static final int KEY_WIDTH = 128;

  private final int[] anchors;
  private final double low;
  private final double high;

  private ColourScale(int[] anchors, double low, double high) {
    this.anchors = anchors;
    this.low = low;
    this.high = high;
  }

  public static ColourScale rising(double low, double high) {
    return new ColourScale(RISING, low, high);
  }

  /** Blue below zero, red above. */
  public static ColourScale signed(double largest) {
    return new ColourScale(SIGNED, -largest, largest);
  }

  /** Pale where all is well. */
  public static ColourScale warning(double worst) {
    return new ColourScale(WARNING, 0, worst);
  }

  /** From 0 to {@link #STEPS}, which stands for unknown. */
  int step(double value) {
    return Double.isFinite(value)
        ? (int) Math.max(0, Math.min(STEPS - 1, (value - low) / (high - low) * STEPS))
        : STEPS;
  }

  int rgb(int step) {
    if (step == STEPS) {
      return ABSENT_RGB;
    }
    double place = (step + 0.5) / STEPS * (anchors.length - 1);
    int below = (int) place;
    int rgb = 0;
    for (int shift = 0; shift <= 16; shift += 8) {
      int from = (anchors[below] >> shift) & 0xff;
      int to = (anchors[below + 1] >> shift) & 0xff;
      rgb |= (int) Math.round(from + (place - below) * (to - from)) << shift;
    }
    return rgb;
  }

  String fill(double value) {
    return fillOf(step(value));
  }

  /** A colour for text that lies on the value's. */
  String ink(double value) {
    int rgb = rgb(step(value));
    return 0.3 * (rgb >> 16) + 0.59 * ((rgb >> 8) & 0xff) + 0.11 * (rgb & 0xff) > 130
        ? "#000"
        : "#fff";
  }

  private String fillOf(int step) {
    return "fill=\"#" + Integer.toHexString(0x1000000 | rgb(step)).substring(1) + "\"";
  }

  /** A bar between its limits, centred on {@code x}. */
  void drawKey(Svg svg, double x, double y) {
    double left = x - KEY_WIDTH / 2.0;
    for (int step = 0; step < STEPS; step += 4) {
      svg.rect(left + 2 * step, y - 10, 8.5, 11, fillOf(step + 2), "");
    }
    svg.text(left - 5, y, "end", Svg.FAINT_INK, "", Html.figures(low, 3));
    svg.text(left + KEY_WIDTH + 5, y, "start", Svg.FAINT_INK, "", Html.figures(high, 3));
  }
}
