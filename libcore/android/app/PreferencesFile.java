package android.app;

import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import jdk.internal.org.xml.sax.Attributes;
import jdk.internal.org.xml.sax.SAXException;
import jdk.internal.org.xml.sax.helpers.DefaultHandler;
import jdk.internal.util.xml.impl.SAXParserImpl;

/** Android's XML form of preferences. It is read by java.base's small parser, which loads far sooner than java.xml's. */
final class PreferencesFile {
    private static final Map<Class<?>, String> TAGS =
            Map.of(Integer.class, "int", Long.class, "long", Float.class, "float", Boolean.class, "boolean");

    private PreferencesFile() {}

    static Map<String, Object> read(File file) throws IOException {
        Reader reader = new Reader();
        try (InputStream in = new FileInputStream(file)) {
            new SAXParserImpl().parse(in, reader);
        } catch (SAXException | RuntimeException e) {
            throw new IOException("not a well-formed file of preferences", e);
        }
        return reader.values;
    }

    /** The file is replaced whole or not at all. */
    static void write(File file, Map<String, Object> values) throws IOException {
        StringBuilder xml = new StringBuilder("<?xml version='1.0' encoding='utf-8' standalone='yes' ?>\n<map>\n");
        for (Map.Entry<String, Object> entry : values.entrySet()) xml.append("    ").append(element(entry.getKey(), entry.getValue()));
        File draft = new File(file + ".new");
        file.getParentFile().mkdirs();
        try (OutputStream out = new FileOutputStream(draft)) {
            out.write(xml.append("</map>\n").toString().getBytes(StandardCharsets.UTF_8));
        }
        if (!draft.renameTo(file)) throw new IOException("cannot rename " + draft);
    }

    private static String element(String key, Object value) {
        String name = key == null ? "" : " name=\"" + escape(key) + "\"";
        if (value instanceof String text) return "<string" + name + ">" + escape(text) + "</string>\n";
        if (!(value instanceof Set<?> members)) return "<" + TAGS.get(value.getClass()) + name + " value=\"" + value + "\" />\n";
        StringBuilder xml = new StringBuilder("<set" + name + ">\n");
        for (Object member : members) xml.append("        ").append(member == null ? "<null />\n" : element(null, member));
        return xml.append("    </set>\n").toString();
    }

    private static String escape(String text) {
        StringBuilder escaped = new StringBuilder();
        for (char c : text.toCharArray()) {
            switch (c) {
                case '<' -> escaped.append("&lt;");
                case '>' -> escaped.append("&gt;");
                case '&' -> escaped.append("&amp;");
                case '"' -> escaped.append("&quot;");
                default -> {
                    if (c < ' ' || Character.isSurrogate(c)) escaped.append("&#").append((int) c).append(';');
                    else escaped.append(c);
                }
            }
        }
        return escaped.toString();
    }

    private static final class Reader extends DefaultHandler {
        final Map<String, Object> values = new HashMap<>();
        private final StringBuilder text = new StringBuilder();
        private String key;
        /** The set whose members are being read, or null. */
        private Set<Object> members;

        @Override
        public void startElement(String uri, String localName, String tag, Attributes attributes) throws SAXException {
            text.setLength(0);
            key = attributes.getValue("name");
            String value = attributes.getValue("value");
            switch (tag) {
                case "int" -> add(Integer.valueOf(value));
                case "long" -> add(Long.valueOf(value));
                case "float" -> add(Float.valueOf(value));
                case "boolean" -> add(Boolean.valueOf(value));
                case "null" -> add(null);
                case "set" -> values.put(key, members = new HashSet<>());
                case "map", "string" -> {}
                default -> throw new SAXException("unknown element <" + tag + ">");
            }
        }

        @Override
        public void characters(char[] characters, int start, int length) { text.append(characters, start, length); }

        @Override
        public void ignorableWhitespace(char[] characters, int start, int length) { characters(characters, start, length); }

        @Override
        public void endElement(String uri, String localName, String tag) {
            if (tag.equals("string")) add(text.toString());
            if (tag.equals("set")) members = null;
        }

        private void add(Object value) {
            if (members != null) members.add(value);
            else if (value != null) values.put(key, value);
        }
    }
}
