package reflection;

import static support.Attempt.show;
import static support.Attempt.showFailure;

import java.lang.reflect.Field;
import java.lang.reflect.Method;

public class Access {
    public static final int CONSTANT = Integer.parseInt("1");
    public final long fixed = Long.parseLong("2");
    public float loose;

    record Point(int x) {}

    public static void main(String[] args) throws Exception {
        Vault vault = new Vault();
        Field hidden = Vault.class.getDeclaredField("hidden");
        show(() -> hidden.get(vault));
        // expect: java.lang.IllegalAccessException: class reflection.Access cannot access a member of class reflection.Vault with modifiers "private"
        hidden.setAccessible(true);
        show(() -> hidden.get(vault)); // expect: gold
        show(() -> Vault.class.getDeclaredField("hidden").isAccessible()); // expect: false
        showFailure(() -> Vault.class.getDeclaredMethod("open").invoke(vault)); // expect: IllegalAccessException
        showFailure(() -> Vault.class.getDeclaredConstructor(int.class).newInstance(1)); // expect: IllegalAccessException
        showFailure(() -> Object.class.getDeclaredMethod("clone").invoke(vault)); // expect: IllegalAccessException
        // A public method of a class that is not.
        Object empty = java.util.Collections.emptyList();
        showFailure(() -> empty.getClass().getMethod("size").invoke(empty)); // expect: IllegalAccessException

        Method length = String.class.getMethod("length");
        show(() -> length.isAccessible() + " " + length.canAccess("")); // expect: false true
        length.setAccessible(false);
        show(() -> length.invoke("four")); // expect: 4

        Access access = new Access();
        Field fixed = Access.class.getField("fixed");
        showFailure(() -> { fixed.setLong(access, 3); return null; }); // expect: IllegalAccessException
        fixed.setAccessible(true);
        fixed.setInt(access, -3);
        show(() -> fixed.get(access)); // expect: -3
        showFailure(() -> fixed.getInt(access)); // expect: IllegalArgumentException
        showFailure(() -> fixed.get("text")); // expect: IllegalArgumentException
        Access.class.getField("loose").set(access, 'a');
        show(() -> access.loose); // expect: 97.0

        for (Field field : new Field[] {Access.class.getField("CONSTANT"), Point.class.getDeclaredField("x")}) {
            field.setAccessible(true);
            showFailure(() -> { field.set(new Point(1), 5); return null; });
        }
        // expect: IllegalAccessException
        // expect: IllegalAccessException
    }
}

class Vault {
    private String hidden = "gold";

    Vault() {}

    private Vault(int code) {}

    private void open() {}
}
