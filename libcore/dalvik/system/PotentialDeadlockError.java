package dalvik.system;

/** Thrown under -Xdeadlockpredict:err by a monitor-enter that goes against the order in which locks were taken before. */
public class PotentialDeadlockError extends VirtualMachineError {
    private static final long serialVersionUID = 1L;

    public PotentialDeadlockError() {}

    public PotentialDeadlockError(String message) {
        super(message);
    }
}
