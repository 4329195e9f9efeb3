import java.io.*;
import javax.xml.parsers.*;
import javax.xml.stream.*;
import javax.xml.transform.*;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.*;
import javax.xml.validation.SchemaFactory;
import javax.xml.xpath.XPathFactory;
import org.w3c.dom.Document;
import org.xml.sax.*;

public class Xml {
  static StreamSource source(String text) {
    return new StreamSource(new StringReader(text));
  }

  public static void main(String[] args) throws Exception {
    String text = "<list><item n='2'>b</item><item n='1'>a</item></list>";
    DocumentBuilder builder = DocumentBuilderFactory.newInstance().newDocumentBuilder();
    Document document = builder.parse(new InputSource(new StringReader(text)));
    System.out.println(XPathFactory.newInstance().newXPath().evaluate("sum(//item/@n)", document));

    Transformer indenter = TransformerFactory.newInstance().newTransformer();
    indenter.setOutputProperty(OutputKeys.INDENT, "yes");
    indenter.transform(new DOMSource(document), new StreamResult(System.out));
    // A style sheet is compiled to class files at run time.
    String sheet = """
        <x:stylesheet version='1.0' xmlns:x='http://www.w3.org/1999/XSL/Transform'><x:template match='/'><p>
        <x:for-each select='//item'><x:sort select='@n'/><x:value-of select='.'/></x:for-each>
        </p></x:template></x:stylesheet>""";
    TransformerFactory.newInstance().newTransformer(source(sheet)).transform(source(text), new StreamResult(System.out));

    XMLStreamReader reader = XMLInputFactory.newInstance().createXMLStreamReader(new StringReader(text));
    while (reader.hasNext()) System.out.print(reader.next());
    String schema = "<s:schema xmlns:s='http://www.w3.org/2001/XMLSchema'><s:element name='n' type='s:int'/></s:schema>";
    try {
      SchemaFactory.newDefaultInstance().newSchema(source(schema)).newValidator().validate(source("<n>x</n>"));
    } catch (SAXException e) {
      System.out.println(e.getMessage());
    }
  }
}
