package framework;

import static support.Out.note;
import static support.Out.notes;
import static support.Out.show;
import static support.Out.thrown;

import android.app.Instrumentation;
import android.os.Handler;
import android.os.Looper;
import android.os.UserHandle;

// dalvik-only: the behaviour is that of Android's API reference
public class Instrumented extends Instrumentation {
  @Override
  public void onStart() {
    runOnMainSync(() -> note(Looper.myLooper() == Looper.getMainLooper()));
    runOnMainSync(() -> note(thrown(this::waitForIdleSync)));
    Handler main = new Handler(Looper.getMainLooper());
    main.post(() -> main.post(() -> note("posted")));
    waitForIdleSync();
    show(notes(), getTargetContext().getPackageName()); // expect: true RuntimeException posted app
    show(thrown(() -> runOnMainSync(() -> Integer.parseInt("")))); // expect: NumberFormatException

    UserHandle user = UserHandle.getUserHandleForUid(1_010_123);
    show(user, user.equals(UserHandle.getUserHandleForUid(1_000_000))); // expect: UserHandle{10} true
  }

  public static void main(String[] args) {
    new Instrumented().start();
  }
}
