package java.lang.invoke;

/** HotSpot's compiled form of a handle. There are none here, but the JDK's signatures name the type. */
final class LambdaForm {
    private LambdaForm() {}
}
