package undertone.dashboards.plot;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Pieces of a page that needs no other file and runs no script. */
public final class Html {
  /** What stands in a table where a value is unknown. */
  public static final String ABSENT = "–";

  private static final String POLICY =
      "default-src 'none'; style-src 'unsafe-inline'; img-src data:";
  private static final String STYLE =
      """
      body{font:15px/1.5 system-ui,sans-serif;color:#1c2430;background:#fff;max-width:1040px;\
      margin:0 auto;padding:24px}
      h1{font-size:26px;margin:0 0 4px;overflow-wrap:anywhere}
      h2{font-size:20px;margin:36px 0 8px;padding-top:12px;border-top:1px solid #d8dde4}
      h3{font-size:16px;margin:20px 0 6px;overflow-wrap:anywhere}
      p{margin:6px 0;max-width:86ch}a{color:#005a9c}
      .note{color:#566170;font-size:14px}
      .caution{background:#fff6e0;border-left:4px solid #e69f00;padding:6px 12px;max-width:none;\
      overflow-wrap:anywhere}
      .scroll{overflow:auto;max-height:560px;margin:8px 0}
      table{border-collapse:collapse;font-size:14px;font-variant-numeric:tabular-nums}
      th,td{padding:3px 14px 3px 0;text-align:left;border-bottom:1px solid #e6e9ee}
      th{position:sticky;top:0;background:#fff;vertical-align:bottom}
      .facts{margin:8px 0 16px}.facts td{overflow-wrap:anywhere}
      .facts td:first-child{font-weight:600;white-space:nowrap}nav a{margin-right:14px}
      svg{max-width:100%;height:auto;vertical-align:top}
      summary{cursor:pointer;margin:6px 0;font-weight:600}
      @media print{.scroll{max-height:none}svg{break-inside:avoid}h2,h3{break-after:avoid}}
      """;

  private Html() {}

  /** Text made safe for an element or a quoted attribute, in HTML and in XML. */
  public static String escape(String text) {
    StringBuilder safe = new StringBuilder(text.length() + 8);
    text.codePoints()
        .forEach(
            point -> {
              switch (point) {
                case '&' -> safe.append("&amp;");
                case '<' -> safe.append("&lt;");
                case '>' -> safe.append("&gt;");
                case '"' -> safe.append("&quot;");
                case '\'' -> safe.append("&#39;");
                default -> safe.appendCodePoint(writable(point) ? point : ' ');
              }
            });
    return safe.toString();
  }

  private static boolean writable(int point) {
    return !Character.isISOControl(point)
        && Character.getType(point) != Character.SURROGATE
        && (point & 0xfffe) != 0xfffe;
  }

  /** A whole page. The title is text; the body is HTML, and the caller has escaped it. */
  public static String page(String title, CharSequence bodyHtml) {
    return "<!doctype html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n"
        + "<meta name=\"viewport\" content=\"width=device-width,initial-scale=1\">\n"
        + ("<meta http-equiv=\"Content-Security-Policy\" content=\"" + POLICY + "\">\n")
        + "<link rel=\"icon\" href=\"data:,\">\n"
        + (element("title", title) + "<style>\n" + STYLE + "</style></head>\n<body>\n")
        + bodyHtml
        + "</body></html>\n";
  }

  /** An element that holds only text. */
  public static String element(String tag, String text) {
    return "<" + tag + ">" + escape(text) + "</" + tag + ">\n";
  }

  /** A paragraph of small print. */
  public static String note(String text) {
    return "<p class=\"note\">" + escape(text) + "</p>\n";
  }

  /** A paragraph that must not be missed. */
  public static String caution(String text) {
    return "<p class=\"caution\">" + escape(text) + "</p>\n";
  }

  /** HTML that stays folded under a heading until the reader opens it. */
  public static String folded(String heading, CharSequence html) {
    return "<details>" + element("summary", heading) + html + "</details>\n";
  }

  /** A table whose cells are all text. */
  public static String table(List<String> headings, List<List<String>> rows) {
    StringBuilder html = new StringBuilder();
    rows.forEach(cells -> row(html, "td", cells));
    return scrolling(headings, html);
  }

  /** The same, where the first cell of each row is a link to the address that its text gives. */
  public static String linkedTable(
      List<String> headings, List<List<String>> rows, UnaryOperator<String> address) {
    StringBuilder html = new StringBuilder();
    for (List<String> cells : rows) {
      html.append("<tr><td><a href=\"").append(escape(address.apply(cells.get(0)))).append("\">");
      html.append(escape(cells.get(0))).append("</a></td>");
      cells.stream().skip(1).forEach(cell -> html.append(element("td", cell).strip()));
      html.append("</tr>\n");
    }
    return scrolling(headings, html);
  }

  private static String scrolling(List<String> headings, CharSequence rowsHtml) {
    StringBuilder html = new StringBuilder("<div class=\"scroll\" tabindex=\"0\"><table><thead>");
    row(html, "th", headings);
    return html + "</thead><tbody>\n" + rowsHtml + "</tbody></table></div>\n";
  }

  /** Sections of HTML under their headings, after a line of links to them. */
  public static String sections(Map<String, String> htmlByHeading, String idPrefix) {
    StringBuilder links = new StringBuilder("<nav>");
    StringBuilder body = new StringBuilder();
    int number = 0;
    for (Map.Entry<String, String> section : htmlByHeading.entrySet()) {
      String id = idPrefix + number++;
      String heading = escape(section.getKey());
      links.append("<a href=\"#").append(id).append("\">").append(heading).append("</a> ");
      body.append("<h2 id=\"").append(id).append("\">").append(heading).append("</h2>\n");
      body.append(section.getValue());
    }
    return links + "</nav>\n" + body;
  }

  /** A table of names, each with its value. */
  public static String facts(List<List<String>> pairs) {
    StringBuilder html = new StringBuilder("<table class=\"facts\"><tbody>\n");
    pairs.forEach(pair -> row(html, "td", pair));
    return html.append("</tbody></table>\n").toString();
  }

  private static void row(StringBuilder html, String tag, List<String> cells) {
    html.append("<tr>");
    for (String cell : cells) {
      html.append('<').append(tag).append('>').append(escape(cell));
      html.append("</").append(tag).append('>');
    }
    html.append("</tr>\n");
  }

  /** A number to so many decimals, or {@link #ABSENT}. */
  public static String number(double value, int decimals) {
    return Double.isFinite(value)
        ? new BigDecimal(value).setScale(decimals, RoundingMode.HALF_UP).toPlainString()
        : ABSENT;
  }

  /** A number to at most so many significant figures, or {@link #ABSENT}. */
  public static String figures(double value, int figures) {
    if (!Double.isFinite(value)) {
      return ABSENT;
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(figures)).stripTrailingZeros();
    double size = Math.abs(value);
    return size < 1e-6 || size >= 1e9 ? rounded.toString() : rounded.toPlainString();
  }
}
