package com.facebook.soloader;

/** Stands in for the dependency that React Native's AAR does not bundle. */
public class SoLoader {
    public static boolean loadLibrary(String name) {
        System.loadLibrary(name);
        return true;
    }
}
