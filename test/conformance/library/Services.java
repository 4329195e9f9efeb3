package library;

import static support.Out.failure;
import static support.Out.show;

import java.io.*;
import java.lang.reflect.Proxy;
import java.sql.*;
import java.util.logging.*;
import java.util.prefs.Preferences;
import javax.xml.parsers.DocumentBuilderFactory;
import org.w3c.dom.Document;
import support.Scratch;

/** The modules beyond java.base, each of which finds its implementation at run time. */
public class Services {
  static <T> T answering(Class<T> type, Object answer) {
    return type.cast(Proxy.newProxyInstance(Services.class.getClassLoader(), new Class<?>[] {type},
        (self, method, args) -> method.getName().equals("toString") ? type.getName() : answer));
  }

  public static void main(String[] args) throws Exception {
    System.setProperty("java.util.logging.SimpleFormatter.format", "%4$s %2$s: %5$s%n");
    Logger logger = Logger.getLogger("library");
    logger.fine("unseen");
    logger.log(Level.WARNING, "seen {0}", "once"); // stderr: WARNING library.Services main: seen once
    System.getLogger("system").log(System.Logger.Level.INFO, "routed"); // stderr: INFO library.Services main: routed

    show(failure(() -> DriverManager.getConnection("jdbc:toy:")));
    // expect: java.sql.SQLException: No suitable driver found for jdbc:toy:
    DriverManager.registerDriver(answering(Driver.class, answering(Connection.class, null)));
    show(DriverManager.getConnection("jdbc:toy:"), Timestamp.valueOf("2020-02-29 12:00:00.5"));
    // expect: java.sql.Connection 2020-02-29 12:00:00.5

    InputStream xml = new ByteArrayInputStream("<a x='1'>t<b>&amp;</b></a>".getBytes());
    Document document = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(xml);
    show(document.getDocumentElement().getAttribute("x"), document.getDocumentElement().getTextContent());
    // expect: 1 t&

    try (Scratch scratch = new Scratch()) {
      scratch.file(".java/.userPrefs").mkdirs();
      System.setProperty("java.util.prefs.userRoot", scratch.root.toString());
      Preferences node = Preferences.userRoot().node("toy");
      node.putInt("size", 7);
      node.flush();
      show(node.getInt("size", 0), scratch.file(".java/.userPrefs/toy/prefs.xml").length() > 0); // expect: 7 true
      System.out.flush();
    }
    // The preferences would be written again at exit, into the folder that is gone.
    Runtime.getRuntime().halt(0);
  }
}
