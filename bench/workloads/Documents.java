package workloads;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import javax.xml.parsers.DocumentBuilderFactory;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/** Parsing XML into a DOM, and walking it. */
public class Documents implements Workload {
  private final byte[] xml;

  public Documents() {
    Inputs inputs = new Inputs();
    StringBuilder text = new StringBuilder("<library>");
    for (int i = 0; i < 12000; i++) {
      text.append("<book id='").append(i).append("' shelf='").append(inputs.word()).append("'><title>");
      text.append(inputs.text(4)).append("&amp;</title><note><![CDATA[").append(inputs.text(9)).append("]]></note></book>");
    }
    xml = text.append("</library>").toString().getBytes(StandardCharsets.UTF_8);
  }

  public long run() throws Exception {
    Element root = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(new ByteArrayInputStream(xml)).getDocumentElement();
    long sum = 0;
    for (Node book = root.getFirstChild(); book != null; book = book.getNextSibling()) {
      sum += ((Element) book).getAttribute("shelf").hashCode() + book.getTextContent().length();
    }
    return sum;
  }
}
