package library;

import static support.Out.show;

import java.net.URL;
import java.util.Collections;
import java.util.ResourceBundle;

public class Resources {
  public static void main(String[] args) throws Exception {
    ClassLoader loader = Resources.class.getClassLoader();
    URL url = Resources.class.getResource("data/a b.properties");
    show(url.toString().endsWith("/library/data/a%20b.properties"), url.openConnection().getContentLength());
    // expect: true 15
    show(new String(url.openStream().readAllBytes()).trim(), new URL(url.toString()).openStream().read());
    // expect: greeting=hello 103
    show(new URL(url, "../data/a%20b.properties").equals(url), url.toURI().toURL().equals(url)); // expect: true true
    show(Collections.list(loader.getResources("library/data/a b.properties")).size(), loader.getResource("none"));
    // expect: 1 null
    show(loader.getResource("/library/data/a b.properties"), loader.getResourceAsStream("../library"));
    // expect: null null
    show(ResourceBundle.getBundle("library.data.a b").getString("greeting")); // expect: hello
  }
}
