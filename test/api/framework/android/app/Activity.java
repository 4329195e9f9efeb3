package android.app;

public class Activity {
  public native String getPackageName();
}
