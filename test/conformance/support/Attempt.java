package support;

import java.util.Arrays;

public final class Attempt {
    public interface Action {
        Object run() throws Throwable;
    }

    /** Prints what the action gives, or what it throws and the causes of that. */
    public static void show(Action action) {
        try {
            String text = Arrays.deepToString(new Object[] {action.run()});
            System.out.println(text.substring(1, text.length() - 1));
        } catch (Throwable thrown) {
            StringBuilder text = new StringBuilder(thrown.toString());
            while ((thrown = thrown.getCause()) != null) text.append(" <- ").append(thrown);
            System.out.println(text);
        }
    }

    /** Prints only the class of what the action throws, for failures whose wording is the VM's own. */
    public static void showFailure(Action action) {
        try {
            System.out.println("gave " + action.run());
        } catch (Throwable thrown) {
            System.out.println(thrown.getClass().getSimpleName());
        }
    }
}
