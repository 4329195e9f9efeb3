import java.io.*;
import java.util.*;
import javax.xml.parsers.*;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.*;
import org.w3c.dom.*;
import org.xml.sax.InputSource;

/** Reads and changes random documents in a random order, so that each read meets nodes both made and not yet made. */
public class DomReads {
  static final Random random = new Random(7);
  static final String[] NAMES = {"a", "b", "b", "list", "p:c"};
  static final String[] KEYS = {"x", "y", "id", "p:x", "fixed", "k3", "k19"};
  static final String[] VALUES = {"", "1", " two  words ", "&lt;", "Aa", "BB", "\u20ac", "longer than eleven"};
  static final String[] LEAVES = {
    " ", "\n  ", "word", "&amp;", "&#32;", "one\ntwo", "<!--note-->", "<?pi data?>", "<![CDATA[]]>", "<![CDATA[x]y\nz in pieces]]>"
  };
  static final String[] ENTITIES = {"&text;", "&tree;", "&none;", "&blank;"};
  static final String DTD = """
      <!DOCTYPE a [<!ELEMENT list (a|b|list)*><!ATTLIST b fixed CDATA 'default' id ID #IMPLIED>
      <!ENTITY text 'entity'><!ENTITY tree 'x<b y="in">&text;</b>'><!ENTITY none ''><!ENTITY blank ' '>]>""";
  static final String SCHEMA = """
      <s:schema xmlns:s='http://www.w3.org/2001/XMLSchema' targetNamespace='urn:d'>
      <s:element name='b'><s:complexType mixed='true'><s:attribute name='fixed' default='given'/>
      <s:attribute name='x' form='qualified' default='qualified'/></s:complexType></s:element></s:schema>""";

  static String any(String[] choices) {
    return choices[random.nextInt(choices.length)];
  }

  static String element(int depth, boolean hasDtd) {
    String name = any(NAMES);
    StringBuilder xml = new StringBuilder("<" + name + (depth == 0 ? " xmlns='urn:d' xmlns:p='urn:p'" : ""));
    for (int i = 0; i < 5; i++) if (random.nextInt(3) == 0) xml.append(" " + KEYS[i] + "='" + any(VALUES) + "'");
    if (random.nextInt(12) == 0) for (int i = 0; i < 20; i++) xml.append(" k" + i + "='" + i + "'");
    xml.append('>');
    for (int i = random.nextBoolean() ? 1 : random.nextInt(7); i > 0; i--) {
      if (depth < 4 && random.nextBoolean()) xml.append(element(depth + 1, hasDtd));
      else xml.append(any(hasDtd && random.nextInt(4) == 0 ? ENTITIES : LEAVES));
    }
    return xml + "</" + name + ">";
  }

  static DocumentBuilder builder(Schema schema) throws Exception {
    DocumentBuilderFactory factory = DocumentBuilderFactory.newInstance();
    factory.setNamespaceAware(random.nextBoolean());
    factory.setCoalescing(random.nextBoolean());
    factory.setIgnoringComments(random.nextBoolean());
    factory.setExpandEntityReferences(random.nextInt(4) > 0);
    factory.setAttribute("jdk.xml.cdataChunkSize", random.nextBoolean() ? "0" : "3");
    factory.setFeature("http://apache.org/xml/features/nonvalidating/load-dtd-grammar", random.nextBoolean());
    if (random.nextInt(3) == 0) factory.setSchema(schema);
    DocumentBuilder builder = factory.newDocumentBuilder();
    builder.setErrorHandler(new org.xml.sax.helpers.DefaultHandler());
    return builder;
  }

  static Node someChild(Node parent) {
    NodeList children = parent.getChildNodes();
    return children.item(random.nextInt(children.getLength() + 1));
  }

  static Object act(Element element, Document other) {
    String key = any(KEYS);
    switch (random.nextInt(24)) {
      case 0: return element.getNodeName();
      case 1: return element.getTagName();
      case 2: return element.getElementsByTagName(any(NAMES)).getLength();
      case 3: return element.getAttributes().getLength();
      case 4: element.setAttribute(key, "set"); return "set";
      case 5: element.removeAttribute(key); return "removed";
      case 6: return element.appendChild(element.getOwnerDocument().createTextNode("added"));
      case 7: return ((Element) element.cloneNode(true)).getAttribute(key);
      case 8: return other.adoptNode(element).getTextContent();
      case 9: return element.getOwnerDocument().renameNode(element, null, "renamed").getNodeName();
      case 10: element.normalize(); return "normalized";
      case 11, 12: return element.hasAttribute(key);
      case 13, 14, 15, 16: return element.getAttribute(key);
      default: return element.getTextContent();
    }
  }

  static String describe(Node node) {
    StringBuilder text = new StringBuilder(node.toString());
    NamedNodeMap attributes = node.getAttributes();
    for (int i = 0; attributes != null && i < attributes.getLength(); i++) text.append(attributes.item(i));
    for (Node child = node.getFirstChild(); child != null; child = child.getNextSibling()) text.append(describe(child));
    return "(" + text + ")";
  }

  /** The argument is the number of documents. */
  public static void main(String[] args) throws Exception {
    PrintStream out = new PrintStream(System.out, false, "UTF-8");
    Schema schema = SchemaFactory.newDefaultInstance().newSchema(new StreamSource(new StringReader(SCHEMA)));
    for (int count = Integer.parseInt(args[0]); count > 0; count--) {
      boolean hasDtd = random.nextInt(3) == 0;
      String xml = (hasDtd ? DTD : "") + element(0, hasDtd);
      DocumentBuilder builder = builder(schema);
      Element root = builder.parse(new InputSource(new StringReader(xml))).getDocumentElement();
      Document other = builder.parse(new InputSource(new StringReader("<other x='other'>other</other>")));
      List<Object> seen = new ArrayList<>();
      Element place = root;
      for (int step = 0; step < 12; step++) {
        if (random.nextBoolean()) place = someChild(place) instanceof Element child ? child : root;
        try {
          seen.add(String.valueOf(act(place, other)));
        } catch (DOMException refusal) {
          seen.add(refusal.code);
        }
      }
      out.println(seen + describe(root));
    }
    out.flush();
  }
}
