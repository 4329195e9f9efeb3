package com.example.plugin;

/** Ships as a DEX file among the app's assets. */
public class Plugin {
  public static String[] sealed() {
    return new String[] {"seal:key-4f9a1c", "seal:open sesame"};
  }
}
