package android.os;

import java.util.Objects;
import java.util.function.Predicate;

public class Handler {
    private final Looper looper;
    private final Callback callback;

    public interface Callback {
        boolean handleMessage(Message message);
    }

    public Handler() { this((Callback) null); }

    public Handler(Callback callback) { this(ownLooper(), callback); }

    public Handler(Looper looper) { this(looper, null); }

    public Handler(Looper looper, Callback callback) {
        this.looper = Objects.requireNonNull(looper);
        this.callback = callback;
    }

    /** Nothing here puts up the barriers that asynchronous messages pass. */
    public static Handler createAsync(Looper looper) { return new Handler(looper); }

    public static Handler createAsync(Looper looper, Callback callback) { return new Handler(looper, callback); }

    private static Looper ownLooper() {
        if (Looper.myLooper() != null) return Looper.myLooper();
        throw new RuntimeException("Can't create handler inside thread " + Thread.currentThread() + " that has not called Looper.prepare()");
    }

    public void handleMessage(Message message) {}

    public void dispatchMessage(Message message) {
        if (message.callback != null) message.callback.run();
        else if (callback == null || !callback.handleMessage(message)) handleMessage(message);
    }

    public final Looper getLooper() { return looper; }

    public final Message obtainMessage() { return Message.obtain(this); }

    public final Message obtainMessage(int what) { return Message.obtain(this, what); }

    public final Message obtainMessage(int what, Object obj) { return Message.obtain(this, what, obj); }

    public final Message obtainMessage(int what, int arg1, int arg2) { return Message.obtain(this, what, arg1, arg2); }

    public final Message obtainMessage(int what, int arg1, int arg2, Object obj) { return Message.obtain(this, what, arg1, arg2, obj); }

    private Message messageOf(Runnable task, Object token) {
        Message message = Message.obtain(this, task);
        message.obj = token;
        return message;
    }

    public final boolean post(Runnable task) { return postDelayed(task, 0); }

    public final boolean postDelayed(Runnable task, long delay) { return postDelayed(task, null, delay); }

    public final boolean postDelayed(Runnable task, Object token, long delay) { return sendMessageDelayed(messageOf(task, token), delay); }

    public final boolean postAtTime(Runnable task, long when) { return postAtTime(task, null, when); }

    public final boolean postAtTime(Runnable task, Object token, long when) { return sendMessageAtTime(messageOf(task, token), when); }

    public final boolean postAtFrontOfQueue(Runnable task) { return sendMessageAtFrontOfQueue(messageOf(task, null)); }

    public final boolean sendEmptyMessage(int what) { return sendMessage(obtainMessage(what)); }

    public final boolean sendEmptyMessageDelayed(int what, long delay) { return sendMessageDelayed(obtainMessage(what), delay); }

    public final boolean sendEmptyMessageAtTime(int what, long when) { return sendMessageAtTime(obtainMessage(what), when); }

    public final boolean sendMessage(Message message) { return sendMessageDelayed(message, 0); }

    public final boolean sendMessageDelayed(Message message, long delay) {
        return sendMessageAtTime(message, Math.max(1, SystemClock.uptimeMillis()) + Math.max(0, delay));
    }

    public final boolean sendMessageAtFrontOfQueue(Message message) { return sendMessageAtTime(message, 0); }

    public boolean sendMessageAtTime(Message message, long when) {
        message.target = this;
        return looper.getQueue().add(message, when);
    }

    /** A null token stands for any. */
    private Predicate<Message> withToken(Object token) { return message -> message.target == this && (token == null || message.obj == token); }

    private Predicate<Message> withCode(int what, Object token) { return withToken(token).and(message -> message.what == what); }

    public final void removeCallbacks(Runnable task) { removeCallbacks(task, null); }

    public final void removeCallbacks(Runnable task, Object token) {
        if (task != null) looper.getQueue().remove(withToken(token).and(message -> message.callback == task));
    }

    public final void removeMessages(int what) { removeMessages(what, null); }

    public final void removeMessages(int what, Object token) { looper.getQueue().remove(withCode(what, token)); }

    public final void removeCallbacksAndMessages(Object token) { looper.getQueue().remove(withToken(token)); }

    public final boolean hasMessages(int what) { return hasMessages(what, null); }

    public final boolean hasMessages(int what, Object token) { return looper.getQueue().has(withCode(what, token)); }

    public final boolean hasCallbacks(Runnable task) { return looper.getQueue().has(withToken(null).and(message -> message.callback == task)); }
}
