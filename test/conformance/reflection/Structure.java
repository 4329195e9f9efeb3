package reflection;

import static support.Attempt.show;

import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

public class Structure {
    protected static final class Member<T extends Comparable<T>> extends java.util.ArrayList<T[]> {
        int zebra;
        static String mango;
        Map<String, ? super T> apple;

        synchronized <E extends IOException> List<T> pick(E[] from, int... at) throws E, InterruptedException {
            return null;
        }
    }

    sealed interface Tree permits Leaf, Fork {}
    record Leaf(int weight) implements Tree {}
    record Fork(List<Tree> right, Tree left) implements Tree {}

    static Class<?> inInitializer;

    static {
        class Early {}
        inInitializer = Early.class;
    }

    static String kind(Class<?> c) {
        return c.getSimpleName() + "|" + c.getCanonicalName() + "|" + c.isMemberClass() + "|" + c.isLocalClass() + "|"
                + c.isAnonymousClass() + "|" + c.getDeclaringClass() + "|" + c.getEnclosingClass();
    }

    public static void main(String[] args) throws Exception {
        class Local {}
        Object anonymous = new Object() {};
        show(() -> kind(Structure.class)); // expect: Structure|reflection.Structure|false|false|false|null|null
        show(() -> kind(Member.class));
        // expect: Member|reflection.Structure.Member|true|false|false|class reflection.Structure|class reflection.Structure
        show(() -> kind(Local.class)); // expect: Local|null|false|true|false|null|class reflection.Structure
        show(() -> kind(inInitializer)); // expect: Early|null|false|true|false|null|class reflection.Structure
        show(() -> kind(anonymous.getClass())); // expect: |null|false|false|true|null|class reflection.Structure
        show(() -> Local.class.getEnclosingMethod().getName()); // expect: main
        show(() -> Structure.class.getDeclaredClasses().length); // expect: 4
        show(() -> Modifier.toString(Member.class.getModifiers())); // expect: protected static final
        show(() -> Modifier.toString(Member[][].class.getModifiers())); // expect: protected abstract final
        show(() -> Member.class.getGenericSuperclass()); // expect: java.util.ArrayList<T[]>
        show(() -> Member.class.getTypeParameters()[0].getBounds()); // expect: [java.lang.Comparable<T>]
        show(() -> Arrays.stream(Member.class.getDeclaredFields()).map(Field::getName).toList()); // expect: [zebra, mango, apple]
        show(() -> Member.class.getDeclaredField("apple").getGenericType()); // expect: java.util.Map<java.lang.String, ? super T>
        show(() -> Member.class.getDeclaredMethods()[0].toGenericString());
        // expect: synchronized <E extends java.io.IOException> java.util.List<T> reflection.Structure$Member.pick(E[],int...) throws E,java.lang.InterruptedException
        show(() -> Member.class.getDeclaredMethods()[0].getExceptionTypes());
        // expect: [class java.io.IOException, class java.lang.InterruptedException]

        show(() -> Tree.class.isSealed() + " " + Leaf.class.isRecord()); // expect: true true
        show(() -> Tree.class.getPermittedSubclasses()); // expect: [class reflection.Structure$Leaf, class reflection.Structure$Fork]
        for (RecordComponent component : Fork.class.getRecordComponents()) {
            show(() -> component.getGenericType() + " " + component.getAccessor().getName());
        }
        // expect: java.util.List<reflection.Structure$Tree> right
        // expect: interface reflection.Structure$Tree left
        show(() -> Leaf.class.getNestHost()); // expect: class reflection.Structure

        show(() -> int[].class.getSuperclass() + " " + int.class.getSuperclass() + " " + Tree.class.getSuperclass());
        // expect: class java.lang.Object null null
        show(() -> int[].class.getInterfaces()); // expect: [interface java.lang.Cloneable, interface java.io.Serializable]
        show(() -> String[][].class.descriptorString() + " " + String[][].class.componentType());
        // expect: [[Ljava/lang/String; class [Ljava.lang.String;
        show(() -> Class.forName("[[I").getTypeName()); // expect: int[][]
        show(() -> Class.forName("int")); // expect: java.lang.ClassNotFoundException: int
        show(() -> Class.forName("java/lang/String")); // expect: java.lang.ClassNotFoundException: java/lang/String
        show(() -> Structure.class.getPackage() + ", " + String.class.getPackage().getName()); // expect: package reflection, java.lang
    }
}
