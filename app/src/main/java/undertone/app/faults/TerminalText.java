package undertone.app.faults;

/** Users' text on its way to a terminal or a log. */
public final class TerminalText {
  private TerminalText() {}

  /** Without the line ends and terminal escapes that a label or a path can hold. */
  public static String oneLine(String text) {
    return text.replaceAll("\\p{Cc}+", " ");
  }
}
