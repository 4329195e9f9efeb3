package jdk.internal.util;

import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Replace;

@Patch(ArraysSupport.class)
final class ArraysSupportPatch {
  /** Reading eight bytes at a time gains nothing here, so every element is left to the caller's own loop. */
  @Replace
  public static int vectorizedMismatch(Object a, long aOffset, Object b, long bOffset, int length, int log2Scale) {
    return ~length;
  }
}
