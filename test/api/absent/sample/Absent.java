package sample;

/** The app is compiled against this, and runs without it. */
class Absent {
  Absent(int value) {}

  static String greet(String name) { return null; }

  int twice() { return 0; }
}
