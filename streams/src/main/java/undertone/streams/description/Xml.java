package undertone.streams.description;

import java.io.StringReader;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import undertone.spectra.BadInputException;

/** An element of the plain XML that LSL and XDF describe streams in: names and text only. */
public final class Xml {
  public static final int MAX_BYTES = 4 << 20;
  private static final int MAX_ELEMENTS = 150_000;
  private static final int MAX_DEPTH = 64;

  /** liblsl writes control characters that XML forbids, both plainly and by number. */
  private static final Pattern FORBIDDEN =
      Pattern.compile(
          "[\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F\\uFFFE\\uFFFF]|&#0?(?:[0-8]|1[124-9]|2[0-9]|3[01]);");

  private final String name;
  private final List<Xml> children = new ArrayList<>();
  private String text = "";
  private boolean whole = true;

  public Xml(String name) {
    this.name = name;
  }

  /** The root element, with all that comes before the first fault, if there is one. */
  public static Xml parse(byte[] bytes) {
    if (bytes.length > MAX_BYTES) {
      throw tooLarge();
    }
    String source = FORBIDDEN.matcher(decode(bytes)).replaceAll(" ").replace("\uFEFF", "").strip();
    if (source.contains("<!DOCTYPE") || source.contains("<!ENTITY")) {
      throw new BadInputException(
          "a header's XML declares a document type or entities, which XDF has no use for: remove"
              + " them");
    }
    Xml document = new Xml("");
    boolean whole = read(source, document);
    Xml root = document.children.isEmpty() ? document : document.children.get(0);
    root.whole = whole;
    return root;
  }

  private static boolean read(String source, Xml document) {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    factory.setProperty(XMLInputFactory.IS_COALESCING, true);
    Deque<Xml> path = new ArrayDeque<>(List.of(document));
    try {
      XMLStreamReader reader = factory.createXMLStreamReader(new StringReader(source));
      for (int elements = 0; reader.hasNext(); ) {
        int event = reader.next();
        if (event == XMLStreamConstants.START_ELEMENT) {
          if (++elements > MAX_ELEMENTS || path.size() > MAX_DEPTH) {
            throw tooLarge();
          }
          path.push(path.getFirst().add(reader.getLocalName()));
        } else if (event == XMLStreamConstants.END_ELEMENT) {
          path.pop();
        } else if (event == XMLStreamConstants.CHARACTERS && path.getFirst().text.isEmpty()) {
          path.getFirst().text = reader.getText().strip();
        }
      }
      return true;
    } catch (XMLStreamException broken) {
      return false;
    }
  }

  public static BadInputException tooLarge() {
    return new BadInputException(
        "a header is past the limits of 4 MiB, 150,000 elements and 64 levels: shorten the"
            + " stream's description");
  }

  /** UTF-8, as the format asks; or else Latin-1, as some senders on Windows write. */
  public static String decode(byte[] bytes) {
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notUtf8) {
      return new String(bytes, StandardCharsets.ISO_8859_1);
    }
  }

  public String name() {
    return name;
  }

  /** False for the root of a document that broke off. */
  boolean whole() {
    return whole;
  }

  public List<Xml> children() {
    return children;
  }

  List<Xml> children(String childName) {
    return children.stream().filter(child -> child.name.equalsIgnoreCase(childName)).toList();
  }

  /** The first element down a path, or an empty one. */
  public Xml at(String... path) {
    Xml element = this;
    for (String step : path) {
      List<Xml> matches = element.children(step);
      element = matches.isEmpty() ? new Xml(step) : matches.get(0);
    }
    return element;
  }

  /** The text down a path; empty where there is none. */
  public String text(String... path) {
    return at(path).text;
  }

  /** The number down a path, with a decimal point or comma; NaN where there is none. */
  public double number(String... path) {
    String digits = text(path).replace(',', '.');
    if (digits.isEmpty() || digits.length() > 64) {
      return Double.NaN;
    }
    try {
      double number = new BigDecimal(digits).doubleValue();
      return Double.isFinite(number) ? number : Double.NaN;
    } catch (NumberFormatException notOne) {
      return Double.NaN;
    }
  }

  /** Adds a child, and returns it. */
  public Xml add(String childName) {
    children.add(new Xml(childName));
    return children.get(children.size() - 1);
  }

  /** Adds a child with text, and returns this. */
  public Xml with(String childName, String childText) {
    add(childName).text = childText;
    return this;
  }

  /** Adds a child with a number, unless it is NaN, and returns this. */
  public Xml with(String childName, double number) {
    return Double.isNaN(number) ? this : with(childName, plain(number));
  }

  /** A number that reads back the same, and has no point where it is whole. */
  static String plain(double number) {
    boolean whole = number == Math.rint(number) && Math.abs(number) < 1e18;
    return whole ? Long.toString((long) number) : Double.toString(number);
  }

  public byte[] toBytes() {
    StringBuilder out = new StringBuilder("<?xml version=\"1.0\"?>");
    write(out);
    return out.toString().getBytes(StandardCharsets.UTF_8);
  }

  private void write(StringBuilder out) {
    String escaped = text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    // A prefix whose declaration was not kept would make other readers refuse the header.
    String tag = name.replace(':', '_');
    out.append('<').append(tag).append('>').append(FORBIDDEN.matcher(escaped).replaceAll(" "));
    children.forEach(child -> child.write(out));
    out.append("</").append(tag).append('>');
  }
}
