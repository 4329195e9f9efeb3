public class Button extends android.view.View implements android.view.View.OnClickListener {
  String label() {
    return "OK";
  }
}
