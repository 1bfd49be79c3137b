package flamesweep.internal.flame.flam3;

import flamesweep.internal.common.InputException;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * Reads XML as flame programs write it: with several roots, and with bare ampersands in names. No
 * entity is ever declared, so nothing outside the text is read.
 */
final class XmlText extends DefaultHandler {
  private static final String ROOT = "flamesweep-file";
  private static final int MAX_ATTRIBUTES = 10_000;
  private static final int MAX_NESTING = 10_000;

  /** Elements and attributes, in one element that is handed on. */
  private static final int MAX_PARTS = 300_000;

  /** A flame, a layer and an xform. What lies deeper is history or animation. */
  private static final int KEPT_DEPTH = 3;

  private static final Pattern PROLOG = Pattern.compile("(?i)<(\\?xml|!DOCTYPE)\\s[^<>\\[]*+>");
  private static final Pattern BARE_AMPERSAND =
      Pattern.compile("&(?!(amp|lt|gt|quot|apos|#[0-9]{1,7}|#x\\p{XDigit}{1,6});)");

  private final Set<String> wanted;
  private final Consumer<Element> found;
  private final Deque<Element> open = new ArrayDeque<>();
  private @Nullable Locator locator;
  private int skippedDepth;
  private int parts;

  private XmlText(Set<String> wanted, Consumer<Element> found) {
    this.wanted = wanted;
    this.found = found;
  }

  /**
   * Hands on each outermost element that has one of these names, and keeps none.
   *
   * @throws InputException if the text is not XML
   */
  static void scan(String text, Set<String> names, Consumer<Element> found) {
    String body = PROLOG.matcher(text).replaceAll(tag -> tag.group().replaceAll("[^\n]", ""));
    if (body.contains("<!DOCTYPE") || body.contains("<!ENTITY")) {
      throw new InputException(
          "It declares XML entities, which are never read. Remove its <!DOCTYPE ...> part.");
    }
    String document =
        "<" + ROOT + ">" + BARE_AMPERSAND.matcher(body).replaceAll("&amp;") + "</" + ROOT + ">";
    try {
      parser().parse(new InputSource(new StringReader(document)), new XmlText(names, found));
    } catch (SAXParseException e) {
      throw new InputException("Line " + e.getLineNumber() + ": " + explain(e, document), e);
    } catch (SAXException | IOException e) {
      throw new InputException("It is not well-formed XML.", e);
    }
  }

  private static SAXParser parser() {
    try {
      SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      SAXParser parser = factory.newSAXParser();
      parser.setProperty("http://apache.org/xml/properties/locale", Locale.ROOT);
      // The JDK's own limits are too low for JWildfire's attributes and Electric Sheep's histories.
      parser.setProperty("jdk.xml.elementAttributeLimit", MAX_ATTRIBUTES);
      parser.setProperty("jdk.xml.maxElementDepth", MAX_NESTING);
      parser.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
      parser.setProperty("jdk.xml.totalEntitySizeLimit", 0);
      return parser;
    } catch (ParserConfigurationException | SAXException e) {
      throw new IllegalStateException("The JDK's XML parser cannot be set up", e);
    }
  }

  private static String explain(SAXParseException e, String document) {
    int before = Math.max(0, e.getLineNumber() - 1);
    String line = document.lines().skip(before).findFirst().orElse("");
    if (line.matches(".*=\\s*[\\u2018-\\u201e].*")) {
      return "It has curly quotes. Retype them as straight ones (\").";
    }
    if (line.endsWith("</" + ROOT + ">")
        && e.getColumnNumber() > line.length() - ROOT.length() - 3) {
      return "The file ends in the middle of an element. It may be cut off: use a whole copy.";
    }
    return "It is not well-formed XML. " + String.valueOf(e.getMessage()).replace(ROOT, "file");
  }

  @Override
  public void setDocumentLocator(Locator given) {
    locator = given;
  }

  @Override
  public void startElement(String uri, String localName, String name, Attributes attributes) {
    Element element = new Element(name, locator == null ? 0 : locator.getLineNumber());
    if (open.isEmpty() && !wanted.contains(element.name)) {
      return;
    }
    if (skippedDepth > 0 || open.size() == KEPT_DEPTH || element.name.equals("edit")) {
      skippedDepth++;
      return;
    }
    parts = open.isEmpty() ? 0 : parts + 1 + attributes.getLength();
    if (parts > MAX_PARTS) {
      throw open.getFirst()
          .mistake("It has more than " + MAX_PARTS + " parts, which is the limit.");
    }
    for (int i = 0; i < attributes.getLength(); i++) {
      element.set(attributes.getQName(i), attributes.getValue(i));
    }
    if (!open.isEmpty()) {
      open.getLast().children.add(element);
    }
    open.addLast(element);
  }

  @Override
  public void characters(char[] characters, int start, int length) {
    if (skippedDepth == 0 && !open.isEmpty()) {
      open.getLast().text.append(characters, start, length);
    }
  }

  @Override
  public void endElement(String uri, String localName, String name) {
    if (skippedDepth > 0) {
      skippedDepth--;
    } else if (!open.isEmpty()) {
      Element closed = open.removeLast();
      if (open.isEmpty()) {
        found.accept(closed);
      }
    }
  }
}
