package com.example.vault;

import android.content.Context;
import android.content.pm.PackageManager;
import android.util.Base64;
import dalvik.system.DexClassLoader;
import java.io.File;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.List;
import javax.crypto.Cipher;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/** Hides its strings as packed apps do: under a key from its own signing certificate, and partly in a second DEX. */
public class Secrets {
  private static String decrypt(Context context, String sealed) throws Exception {
    byte[] certificate = context.getPackageManager()
        .getPackageInfo(context.getPackageName(), PackageManager.GET_SIGNATURES).signatures[0].toByteArray();
    byte[] digest = MessageDigest.getInstance("SHA-256").digest(certificate);
    Cipher cipher = Cipher.getInstance("AES/CBC/PKCS7Padding", "BC");
    cipher.init(Cipher.DECRYPT_MODE, new SecretKeySpec(digest, 0, 16, "AES"), new IvParameterSpec(digest, 16, 16));
    return new String(cipher.doFinal(Base64.decode(sealed, Base64.DEFAULT)));
  }

  private static String[] sealedInPlugin(Context context) throws Exception {
    File dex = new File(context.getCodeCacheDir(), "plugin.dex");
    try (InputStream asset = context.getAssets().open("plugin.bin")) {
      Files.copy(asset, dex.toPath(), StandardCopyOption.REPLACE_EXISTING);
    }
    ClassLoader loader = new DexClassLoader(dex.getPath(), null, null, context.getClassLoader());
    return (String[]) loader.loadClass("com.example.plugin.Plugin").getMethod("sealed").invoke(null);
  }

  static List<String> all(Context context) throws Exception {
    List<String> strings = new ArrayList<>();
    // The build encrypts each literal that starts with "seal:".
    strings.add(decrypt(context, "seal:https://api.example.com/v2"));
    for (String sealed : sealedInPlugin(context)) strings.add(decrypt(context, sealed));
    return strings;
  }
}
