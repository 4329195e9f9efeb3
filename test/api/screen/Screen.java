public class Screen {
  static int measure() {
    return android.view.Display.count() * android.os.Build.novelty();
  }
}
