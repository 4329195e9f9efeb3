package android.net;

import android.os.Parcelable;
import android.text.TextUtils;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A URI that is split into parts and never refused. The parts are kept encoded. */
public class Uri implements Comparable<Uri>, Parcelable {
    /** RFC 3986, appendix B. */
    private static final Pattern PARTS = Pattern.compile("(?s)(?:([^:/?#]+):)?((?://([^/\\\\?#]*))?([^?#]*)(?:\\?([^#]*))?)(?:#(.*))?");
    private static final Pattern AUTHORITY = Pattern.compile("(?s)(?:(.*)@)?(.*?)(?::(\\d*))?");
    private static final String UNRESERVED = "_-!.~'()*";

    public static final Uri EMPTY = parse("");

    private final Matcher parts;

    private Uri(String text) {
        parts = PARTS.matcher(text);
        parts.matches();
    }

    public static Uri parse(String text) { return new Uri(Objects.requireNonNull(text, "uriString")); }

    public static Uri fromFile(File file) { return parse("file://" + encode(file.getAbsolutePath(), "/")); }

    public static Uri fromParts(String scheme, String specificPart, String fragment) {
        return new Builder().scheme(scheme).opaquePart(specificPart).fragment(fragment).build();
    }

    public static Uri withAppendedPath(Uri base, String path) { return base.buildUpon().appendEncodedPath(path).build(); }

    public boolean isHierarchical() { return isRelative() || parts.group(2).startsWith("/"); }

    public boolean isOpaque() { return !isHierarchical(); }

    public boolean isRelative() { return getScheme() == null; }

    public boolean isAbsolute() { return !isRelative(); }

    private String hierarchicalPart(int group) { return isOpaque() ? null : parts.group(group); }

    private String authorityPart(int group) {
        Matcher matcher = getEncodedAuthority() == null ? null : AUTHORITY.matcher(getEncodedAuthority());
        return matcher != null && matcher.matches() ? matcher.group(group) : null;
    }

    public String getScheme() { return parts.group(1); }

    public String getEncodedSchemeSpecificPart() { return parts.group(2); }

    public String getSchemeSpecificPart() { return decode(getEncodedSchemeSpecificPart()); }

    public String getEncodedAuthority() { return hierarchicalPart(3); }

    public String getAuthority() { return decode(getEncodedAuthority()); }

    public String getEncodedUserInfo() { return authorityPart(1); }

    public String getUserInfo() { return decode(getEncodedUserInfo()); }

    public String getHost() { return decode(authorityPart(2)); }

    public int getPort() {
        String port = authorityPart(3);
        return port == null || port.isEmpty() || port.length() > 9 ? -1 : Integer.parseInt(port);
    }

    public String getEncodedPath() { return hierarchicalPart(4); }

    public String getPath() { return decode(getEncodedPath()); }

    public String getEncodedQuery() { return hierarchicalPart(5); }

    public String getQuery() { return decode(getEncodedQuery()); }

    public String getEncodedFragment() { return parts.group(6); }

    public String getFragment() { return decode(getEncodedFragment()); }

    public List<String> getPathSegments() {
        List<String> segments = new ArrayList<>();
        for (String segment : (isOpaque() ? "" : getEncodedPath()).split("/")) if (!segment.isEmpty()) segments.add(decode(segment));
        return Collections.unmodifiableList(segments);
    }

    public String getLastPathSegment() {
        List<String> segments = getPathSegments();
        return segments.isEmpty() ? null : segments.get(segments.size() - 1);
    }

    /** Each is a decoded name, and an encoded value. */
    private List<String[]> parameters() {
        if (isOpaque()) throw new UnsupportedOperationException("This isn't a hierarchical URI.");
        List<String[]> parameters = new ArrayList<>();
        for (String pair : getEncodedQuery() == null ? new String[0] : getEncodedQuery().split("&")) {
            String[] halves = pair.split("=", 2);
            parameters.add(new String[] {decode(halves[0]), halves.length == 1 ? "" : halves[1]});
        }
        return parameters;
    }

    public Set<String> getQueryParameterNames() {
        Set<String> names = new LinkedHashSet<>();
        for (String[] parameter : parameters()) names.add(parameter[0]);
        return Collections.unmodifiableSet(names);
    }

    public List<String> getQueryParameters(String name) {
        List<String> values = new ArrayList<>();
        for (String[] parameter : parameters()) if (name.equals(parameter[0])) values.add(decode(parameter[1]));
        return Collections.unmodifiableList(values);
    }

    /** Only this method takes a plus sign for a space. */
    public String getQueryParameter(String name) {
        for (String[] parameter : parameters()) if (name.equals(parameter[0])) return decode(parameter[1].replace('+', ' '));
        return null;
    }

    public boolean getBooleanQueryParameter(String name, boolean ifAbsent) {
        String value = getQueryParameter(name);
        return value == null ? ifAbsent : !value.equalsIgnoreCase("false") && !value.equals("0");
    }

    public Uri normalizeScheme() { return isRelative() ? this : buildUpon().scheme(getScheme().toLowerCase(Locale.ROOT)).build(); }

    public Builder buildUpon() {
        Builder builder = new Builder().scheme(getScheme()).encodedFragment(getEncodedFragment());
        if (isOpaque()) return builder.encodedOpaquePart(getEncodedSchemeSpecificPart());
        return builder.encodedAuthority(getEncodedAuthority()).encodedPath(getEncodedPath()).encodedQuery(getEncodedQuery());
    }

    public static String encode(String text) { return encode(text, null); }

    public static String encode(String text, String allowed) {
        if (text == null) return null;
        StringBuilder encoded = new StringBuilder();
        HexFormat escapes = HexFormat.of().withPrefix("%").withUpperCase();
        text.codePoints().forEach(c -> {
            boolean isPlain = (c < 128 && Character.isLetterOrDigit(c)) || UNRESERVED.indexOf(c) >= 0;
            if (isPlain || (allowed != null && allowed.indexOf(c) >= 0)) encoded.appendCodePoint(c);
            else escapes.formatHex(encoded, Character.toString(c).getBytes(StandardCharsets.UTF_8));
        });
        return encoded.toString();
    }

    public static String decode(String text) {
        if (text == null || text.indexOf('%') < 0) return text;
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        ByteArrayOutputStream decoded = new ByteArrayOutputStream();
        for (int i = 0; i < bytes.length; i++) {
            if (bytes[i] != '%') decoded.write(bytes[i]);
            else if (i + 2 >= bytes.length || !HexFormat.isHexDigit(bytes[i + 1]) || !HexFormat.isHexDigit(bytes[i + 2])) decoded.write(0xff);
            else decoded.write(HexFormat.fromHexDigit(bytes[++i]) << 4 | HexFormat.fromHexDigit(bytes[++i]));
        }
        return decoded.toString(StandardCharsets.UTF_8);
    }

    @Override
    public int describeContents() { return 0; }

    @Override
    public int compareTo(Uri other) { return toString().compareTo(other.toString()); }

    @Override
    public boolean equals(Object other) { return other instanceof Uri && toString().equals(other.toString()); }

    @Override
    public int hashCode() { return toString().hashCode(); }

    @Override
    public String toString() { return parts.group(); }

    public static final class Builder {
        private String scheme, opaquePart, authority, path, query, fragment;

        public Builder scheme(String scheme) {
            this.scheme = scheme;
            return this;
        }

        public Builder encodedOpaquePart(String opaquePart) {
            this.opaquePart = opaquePart;
            return this;
        }

        public Builder encodedAuthority(String authority) {
            this.authority = authority;
            return encodedOpaquePart(null);
        }

        public Builder encodedPath(String path) {
            this.path = path;
            return encodedOpaquePart(null);
        }

        public Builder encodedQuery(String query) {
            this.query = query;
            return encodedOpaquePart(null);
        }

        public Builder encodedFragment(String fragment) {
            this.fragment = fragment;
            return this;
        }

        public Builder opaquePart(String opaquePart) { return encodedOpaquePart(encode(opaquePart)); }

        public Builder authority(String authority) { return encodedAuthority(encode(authority)); }

        public Builder path(String path) { return encodedPath(encode(path, "/")); }

        public Builder query(String query) { return encodedQuery(encode(query)); }

        public Builder fragment(String fragment) { return encodedFragment(encode(fragment)); }

        public Builder clearQuery() { return encodedQuery(null); }

        public Builder appendPath(String segment) { return appendEncodedPath(encode(segment)); }

        public Builder appendEncodedPath(String segment) {
            String before = path == null ? "" : path;
            return encodedPath(before + (before.endsWith("/") ? "" : "/") + segment);
        }

        public Builder appendQueryParameter(String name, String value) {
            return encodedQuery((TextUtils.isEmpty(query) ? "" : query + "&") + encode(name) + "=" + encode(value));
        }

        public Uri build() {
            StringBuilder text = new StringBuilder(scheme == null ? "" : scheme + ":");
            if (opaquePart != null) {
                if (scheme == null) throw new UnsupportedOperationException("An opaque URI must have a scheme.");
                text.append(opaquePart);
            } else {
                if (authority != null) text.append("//").append(authority);
                if (!TextUtils.isEmpty(path)) text.append(text.isEmpty() || path.startsWith("/") ? "" : "/").append(path);
                if (!TextUtils.isEmpty(query)) text.append('?').append(query);
            }
            return parse(TextUtils.isEmpty(fragment) ? text.toString() : text + "#" + fragment);
        }

        @Override
        public String toString() { return build().toString(); }
    }
}
