package reflection;

import static support.Attempt.show;

import java.lang.annotation.Inherited;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.concurrent.TimeUnit;

public class Annotations {
    @Retention(RetentionPolicy.RUNTIME)
    @Inherited
    @interface Everything {
        boolean z() default true;
        byte b() default -1;
        char c() default '\uffff';
        short s() default -2;
        int i() default 0;
        long j() default Long.MIN_VALUE;
        float f() default Float.NaN;
        double d() default -0.0;
        String text() default "";
        Class<?>[] types() default {void.class, int[].class};
        TimeUnit unit() default TimeUnit.DAYS;
        Tag tag() default @Tag("inner");
    }

    @Retention(RetentionPolicy.RUNTIME)
    @Repeatable(Tags.class)
    @interface Tag { String value(); }

    @Retention(RetentionPolicy.RUNTIME)
    @interface Tags { Tag[] value(); }

    @interface Unretained {}

    @Everything(i = 7, text = "base") @Tag("a") @Tag("b") @Unretained
    static class Base {
        @Tag("field") int field;

        @Tag("method") void method(int plain, @Tag("parameter") @Unretained int marked) {}
    }

    static class Derived extends Base {}

    class Inner {
        Inner(@Tag("inner") int value) {}
    }

    record Pair(@Tag("component") int first, int second) {}

    public static void main(String[] args) {
        Everything e = Derived.class.getAnnotation(Everything.class);
        show(() -> new Object[] {e.z(), e.b(), (int) e.c(), e.s(), e.i(), e.j(), e.f(), e.d(), e.text()});
        // expect: [true, -1, 65535, -2, 7, -9223372036854775808, NaN, -0.0, base]
        show(() -> new Object[] {e.types(), e.unit(), e.tag().value()}); // expect: [[void, class [I], DAYS, inner]
        show(() -> e.equals(Base.class.getAnnotation(Everything.class))); // expect: true
        show(() -> Base.class.getAnnotations().length + " " + Derived.class.getDeclaredAnnotations().length); // expect: 2 0
        show(() -> Base.class.getAnnotationsByType(Tag.class)[1].value()); // expect: b
        show(() -> Base.class.getDeclaredField("field").getAnnotation(Tag.class).value()); // expect: field
        show(() -> Base.class.getDeclaredMethods()[0].getAnnotation(Tag.class).value()); // expect: method
        show(() -> values(Base.class.getDeclaredMethods()[0].getParameterAnnotations())); // expect: |parameter|
        show(() -> values(Inner.class.getDeclaredConstructors()[0].getParameterAnnotations())); // expect: |inner|
        show(() -> Pair.class.getRecordComponents()[0].getAnnotation(Tag.class).value()); // expect: component
        show(() -> Everything.class.getMethod("unit").getDefaultValue()); // expect: DAYS
        show(() -> Tag.class.getMethod("value").getDefaultValue()); // expect: null
    }

    static String values(java.lang.annotation.Annotation[][] parameters) {
        StringBuilder text = new StringBuilder();
        for (var annotations : parameters) {
            for (var annotation : annotations) text.append(((Tag) annotation).value());
            text.append('|');
        }
        return text.toString();
    }
}
