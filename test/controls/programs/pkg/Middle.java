package pkg;

import java.util.function.Supplier;

public class Middle {
    public static Object run() {
        Supplier<String> supplier = () -> "first";
        return supplier.get();
    }
}
