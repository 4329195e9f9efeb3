import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;

/** Calls the named methods of Sample, and prints a line of outcomes for each. No mutant can refer to this class. */
public class Driver {
    public static void main(String[] names) throws Exception {
        Class<?> sample = Class.forName("Sample");
        Field fuel = sample.getDeclaredField("fuel"), total = sample.getDeclaredField("total");
        for (String name : names) {
            Method method = sample.getDeclaredMethod(name, int.class);
            StringBuilder line = new StringBuilder(name);
            for (int argument : new int[] {0, 1, 2, 3, -70000, Integer.MIN_VALUE}) {
                fuel.setInt(null, 200);
                total.setInt(null, 0);
                try {
                    line.append(' ').append(method.invoke(null, argument));
                } catch (InvocationTargetException e) {
                    line.append(' ').append(e.getCause().getClass().getSimpleName());
                }
            }
            System.out.println(line);
        }
    }
}
