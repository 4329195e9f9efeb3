public class Home extends android.app.Activity {
  String title() {
    return "Home of " + getPackageName();
  }
}
