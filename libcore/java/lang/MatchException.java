package java.lang;

/** What code compiled for Java 21 throws when no pattern of an exhaustive switch applies, or a record's accessor fails. */
public final class MatchException extends RuntimeException {
    private static final long serialVersionUID = 0L;

    public MatchException(String message, Throwable cause) {
        super(message, cause);
    }
}
