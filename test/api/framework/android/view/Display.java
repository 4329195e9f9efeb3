package android.view;

public class Display {
  public static native int count();
}
