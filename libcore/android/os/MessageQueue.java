package android.os;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;

/** Messages in the order that they are due, and among those due together, the order that they came. */
public final class MessageQueue {
    private final ArrayList<Message> messages = new ArrayList<>();
    private final List<IdleHandler> idleHandlers = new CopyOnWriteArrayList<>();
    private boolean isQuitting;

    public interface IdleHandler {
        boolean queueIdle();
    }

    MessageQueue() {}

    public void addIdleHandler(IdleHandler handler) { idleHandlers.add(Objects.requireNonNull(handler)); }

    public void removeIdleHandler(IdleHandler handler) { idleHandlers.remove(handler); }

    public synchronized boolean isIdle() { return messages.isEmpty() || messages.get(0).when > SystemClock.uptimeMillis(); }

    /** A time of 0 means the very front. */
    synchronized boolean add(Message message, long when) {
        if (message.isQueued) throw new IllegalStateException("This message is already in use.");
        if (isQuitting) return false;
        int place = when == 0 ? 0 : messages.size();
        while (place > 0 && messages.get(place - 1).when > when) place--;
        message.when = when;
        message.isQueued = true;
        messages.add(place, message);
        notifyAll();
        return true;
    }

    synchronized boolean has(Predicate<Message> test) { return messages.stream().anyMatch(test); }

    synchronized void remove(Predicate<Message> test) { messages.removeIf(test); }

    synchronized void quit(boolean keepsDue) {
        long now = SystemClock.uptimeMillis();
        isQuitting = true;
        messages.removeIf(message -> !keepsDue || message.when > now);
        notifyAll();
    }

    /** Waits for the next message, or gives null after `quit`. */
    Message next() {
        if (isIdle()) for (IdleHandler handler : idleHandlers) if (!handler.queueIdle()) idleHandlers.remove(handler);
        boolean wasInterrupted = false;
        synchronized (this) {
            while (isIdle() && !isQuitting) {
                try {
                    wait(messages.isEmpty() ? 0 : Math.max(1, messages.get(0).when - SystemClock.uptimeMillis()));
                } catch (InterruptedException e) {
                    wasInterrupted = true;
                }
            }
            if (wasInterrupted) Thread.currentThread().interrupt();
            if (messages.isEmpty()) return null;
            messages.get(0).isQueued = false;
            return messages.remove(0);
        }
    }
}
