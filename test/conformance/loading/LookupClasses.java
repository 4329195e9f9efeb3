package loading;

import static java.lang.invoke.MethodHandles.Lookup.ClassOption.NESTMATE;
import static java.lang.invoke.MethodHandles.classData;
import static java.lang.invoke.MethodHandles.lookup;
import static java.lang.invoke.MethodType.methodType;
import static support.Out.show;
import static support.Out.thrown;

import java.lang.invoke.MethodHandles.Lookup;

public class LookupClasses {
  private static int secret = 7;

  public static void main(String[] args) throws Throwable {
    byte[] bytes = ClassFiles.of("loading/Made", "java/lang/Object", "java/lang/String", 52);
    Lookup nestmate = lookup().defineHiddenClassWithClassData(bytes, "data", true, NESTMATE);
    Lookup stranger = lookup().defineHiddenClass(bytes, false);
    Class<?> hidden = nestmate.lookupClass();
    show(hidden.isHidden(), hidden.getName().matches("loading\\.Made/0x\\p{XDigit}+"), hidden == stranger.lookupClass(), hidden.getPackageName()); // expect: true true false loading
    show(nestmate.findStatic(hidden, "type", methodType(Object.class)).invoke(), hidden.getNestHost(), classData(nestmate, "_", String.class)); // expect: class java.lang.String class loading.LookupClasses data
    show(nestmate.findStaticGetter(LookupClasses.class, "secret", int.class).invoke(), thrown(() -> stranger.findStaticGetter(LookupClasses.class, "secret", int.class))); // expect: 7 IllegalAccessException
    show(thrown(() -> Class.forName(hidden.getName())), thrown(() -> Class.forName("loading.Made"))); // expect: ClassNotFoundException ClassNotFoundException

    Class<?> plain = lookup().defineClass(bytes);
    show(plain, plain.isHidden(), Class.forName("loading.Made") == plain, thrown(() -> lookup().defineClass(bytes))); // expect: class loading.Made false true LinkageError
    show(thrown(() -> lookup().defineClass(ClassFiles.of("elsewhere/Made", "java/lang/Object")))); // expect: IllegalArgumentException
  }
}
