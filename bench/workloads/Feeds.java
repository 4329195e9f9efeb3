package workloads;

import java.io.StringReader;
import java.io.StringWriter;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamReader;
import javax.xml.stream.XMLStreamWriter;

/** Writing a feed as a stream of XML, with a namespace, and pulling it apart again. */
public class Feeds implements Workload {
  private static final String NAMESPACE = "urn:example:feed";
  private final String[] lines = new Inputs().text(120000).split("\n");

  public long run() throws Exception {
    StringWriter text = new StringWriter();
    XMLStreamWriter out = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
    out.writeStartElement("f", "feed", NAMESPACE);
    out.writeNamespace("f", NAMESPACE);
    for (int i = 0; i < lines.length; i++) {
      out.writeStartElement("f", "entry", NAMESPACE);
      out.writeAttribute("id", Integer.toHexString(i));
      out.writeCharacters(i % 4 == 0 ? "<" + lines[i] + ">" : lines[i]);
      out.writeEndElement();
    }
    out.writeEndDocument();
    out.close();
    long sum = 0;
    XMLStreamReader in = XMLInputFactory.newDefaultFactory().createXMLStreamReader(new StringReader(text.toString()));
    for (in.nextTag(); in.nextTag() == XMLStreamReader.START_ELEMENT; ) {
      sum += Integer.parseInt(in.getAttributeValue(null, "id"), 16) + in.getElementText().length();
    }
    return sum;
  }
}
