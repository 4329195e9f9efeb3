package jit;

import static support.Out.show;
import static support.Out.thrown;

import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Proxy;

/** Proxies and access checks, once their callers are compiled. */
public class HotReflection {
  static int round;

  interface Service {
    long count(String what);

    String name();

    void stop(Object reason, Object detail);
  }

  static Object answer(String method, Object[] arguments) throws Exception {
    if (round % 500 == 7) Thread.sleep(1);
    if (round % 500 == 8) throw new IOException();
    if (round % 500 == 9) return method.equals("name") ? (Object) 1 : null;
    if (method.equals("count")) return ((String) arguments[0]).length() + (1L << 40);
    if (round % 100 != 0) return method + (arguments == null);
    for (StackTraceElement frame : new Throwable().getStackTrace()) {
      if (frame.getClassName().contains("$Proxy")) return "in " + frame.getMethodName();
    }
    return null;
  }

  static long use(Service service) {
    service.stop(null, "now");
    return service.name().hashCode() + service.count("abc");
  }

  static int read(Field field, Object holder) throws Exception {
    return field.getInt(holder);
  }

  public static void main(String[] args) throws Exception {
    Service service = (Service) Proxy.newProxyInstance(
        Service.class.getClassLoader(), new Class<?>[] {Service.class}, (proxy, method, arguments) -> answer(method.getName(), arguments));
    long sum = 0;
    for (round = 0; round < 3000; round++) {
      try {
        sum = 31 * sum + use(service);
      } catch (RuntimeException e) {
        sum += e.getClass().getName().hashCode() + thrown(() -> service.count("")).hashCode();
      }
    }
    show(sum); // expect: 527552641497760654

    Field open = Locked.class.getDeclaredField("open"), secret = Locked.class.getDeclaredField("secret");
    Locked locked = new Locked();
    sum = 0;
    for (int i = 0; i < 3000; i++) sum += read(open, locked) + locked.read(secret);
    show(sum, thrown(() -> read(secret, locked))); // expect: 9000 IllegalAccessException
  }
}

class Locked {
  int open = 1;
  private int secret = 2;

  int read(Field field) throws Exception {
    return field.getInt(this);
  }
}
