package dalvik.annotation.patch;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks a class that the build merges into a JDK class. Every mention of it in libcore then means that class. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Patch {
    /** The JDK class. For one that cannot be named in source, give {@link #name} instead. */
    Class<?> value() default void.class;

    /** The binary name of the JDK class. */
    String name() default "";

    /** Drops the JDK class's static initializer in favour of the patch's, or of none. */
    boolean replacesInitializer() default false;
}
