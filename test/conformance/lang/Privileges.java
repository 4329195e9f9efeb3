package lang;

import static support.Attempt.show;

import java.io.IOException;
import java.security.AccessController;
import java.security.PrivilegedAction;
import java.security.PrivilegedExceptionAction;
import javax.security.auth.Subject;

@SuppressWarnings("removal")
public class Privileges {
    static Subject current() {
        return Subject.getSubject(AccessController.getContext());
    }

    static Object failing(Exception thrown) throws Exception {
        return AccessController.doPrivileged((PrivilegedExceptionAction<Object>) () -> { throw thrown; });
    }

    public static void main(String[] args) {
        show(() -> failing(new IOException("checked")));
        // expect: java.security.PrivilegedActionException: java.io.IOException: checked <- java.io.IOException: checked
        show(() -> failing(new IllegalStateException("unchecked"))); // expect: java.lang.IllegalStateException: unchecked
        Subject subject = new Subject();
        show(() -> Subject.doAs(subject, (PrivilegedAction<Boolean>) () -> current() == subject)); // expect: true
        show(() -> current()); // expect: null
    }
}
