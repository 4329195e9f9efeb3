package framework;

import android.net.Uri;
import android.text.TextUtils;
import android.util.Base64;
import java.util.Arrays;
import javax.crypto.Cipher;
import javax.crypto.spec.SecretKeySpec;
import org.json.JSONArray;
import org.json.JSONException;
import org.json.JSONObject;

// dalvik-only: the values are those of Android's API reference, RFC 4648, RFC 3986 and FIPS 197
public class Encodings {
  static void show(Object... values) {
    System.out.println(TextUtils.join(" ", values).replace("\n", "|").replace("\r", "^"));
  }

  public static void main(String[] args) throws Exception {
    byte[] foob = "foob".getBytes();
    show(Base64.encodeToString(foob, Base64.DEFAULT), Base64.encodeToString(foob, Base64.NO_PADDING | Base64.CRLF)); // expect: Zm9vYg==| Zm9vYg^|
    show(Base64.encodeToString(new byte[] {-5, -1}, Base64.URL_SAFE | Base64.NO_WRAP)); // expect: -_8=
    show(Base64.encodeToString(new byte[58], Base64.DEFAULT).indexOf('\n')); // expect: 76
    show(new String(Base64.decode("Zm9v\n YmE", 0)), new String(Base64.decode("Zm9vYg==\n", 0))); // expect: fooba foob
    try {
      Base64.decode("Zm9vY", 0);
    } catch (IllegalArgumentException e) {
      show(e.getMessage()); // expect: bad base-64
    }

    Uri uri = Uri.parse("https://me@example.com:8443/a%20b//c?x=1+2&y&x=%C3%A9#top");
    show(uri.getScheme(), uri.getUserInfo(), uri.getHost(), uri.getPort(), uri.getFragment()); // expect: https me example.com 8443 top
    show(uri.getPathSegments(), uri.getQueryParameter("x"), uri.getQueryParameterNames()); // expect: [a b, c] 1 2 [x, y]
    show(uri.buildUpon().clearQuery().appendPath("d/e").appendQueryParameter("k", "é&")); // expect: https://me@example.com:8443/a%20b//c/d%2Fe?k=%C3%A9%26#top
    show(Uri.parse("mailto:a@b").isOpaque(), Uri.parse("mailto:a@b").getPath(), Uri.decode("%41%")); // expect: true null A�
    show(Arrays.toString(TextUtils.split("a,,", ",")), TextUtils.split("", ",").length); // expect: [a, , ] 0

    JSONObject json = new JSONObject("{b: 0x10, 'a': [1.0, \"2\", null], /* c */ u: 'x/\\u0041'; big = 12345678901}");
    show(json); // expect: {"b":16,"a":[1,"2",null],"u":"x\/A","big":12345678901}
    show(json.getJSONArray("a").getInt(1), json.getString("b"), json.optInt("u", 7), json.getJSONArray("a").isNull(2)); // expect: 2 16 7 true
    show(new JSONObject().put("k", new JSONArray().put(true)).put("e", new JSONArray()).toString(1)); // expect: {| "k": [|  true| ],| "e": []|}
    try {
      json.get("none");
    } catch (JSONException e) {
      show(e.getMessage()); // expect: No value for none
    }

    for (String provider : new String[] {"BC", "AndroidOpenSSL"}) {
      Cipher cipher = Cipher.getInstance("AES/ECB/PKCS7Padding", provider);
      java.util.HexFormat hex = java.util.HexFormat.of();
      cipher.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(hex.parseHex("000102030405060708090a0b0c0d0e0f"), "AES"));
      byte[] sealed = cipher.doFinal(hex.parseHex("00112233445566778899aabbccddeeff"));
      show(hex.formatHex(sealed, 0, 16), sealed.length, java.security.MessageDigest.getInstance("MD5", provider).getProvider().getName());
    }
    // expect: 69c4e0d86a7b0430d8cdb78070b4c55a 32 BC
    // expect: 69c4e0d86a7b0430d8cdb78070b4c55a 32 AndroidOpenSSL
  }
}
