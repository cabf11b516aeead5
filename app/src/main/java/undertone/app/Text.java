package undertone.app;

/** Users' text on its way to a terminal or a log. */
public final class Text {
  private Text() {}

  /** Without the line ends and terminal escapes that a label or a path can hold. */
  public static String oneLine(String text) {
    return text.replaceAll("\\p{Cc}+", " ");
  }
}
