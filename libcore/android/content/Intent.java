package android.content;

import android.net.Uri;
import android.os.Bundle;
import android.os.Parcelable;
import java.util.LinkedHashSet;
import java.util.Set;

/** An intent as data. There is nothing to send one to. */
public class Intent implements Parcelable {
    public static final String ACTION_MAIN = "android.intent.action.MAIN", ACTION_VIEW = "android.intent.action.VIEW";

    private final Set<String> categories = new LinkedHashSet<>();
    private final Bundle extras = new Bundle();
    private String action, type, packageName;
    private Uri data;
    private int flags;

    public Intent() {}

    public Intent(String action) { this(action, null); }

    public Intent(String action, Uri data) {
        this.action = action;
        this.data = data;
    }

    private Intent after(Runnable change) {
        change.run();
        return this;
    }

    public String getAction() { return action; }

    public Intent setAction(String action) { return after(() -> this.action = action); }

    public Uri getData() { return data; }

    public String getDataString() { return data == null ? null : data.toString(); }

    public String getType() { return type; }

    public Intent setData(Uri data) { return setDataAndType(data, null); }

    public Intent setType(String type) { return setDataAndType(null, type); }

    public Intent setDataAndType(Uri data, String type) {
        this.data = data;
        this.type = type;
        return this;
    }

    public String getPackage() { return packageName; }

    public Intent setPackage(String packageName) { return after(() -> this.packageName = packageName); }

    public int getFlags() { return flags; }

    public Intent setFlags(int flags) { return after(() -> this.flags = flags); }

    public Intent addFlags(int flags) { return setFlags(this.flags | flags); }

    public boolean hasCategory(String category) { return categories.contains(category); }

    public Intent addCategory(String category) { return after(() -> categories.add(category)); }

    public Bundle getExtras() { return extras.isEmpty() ? null : new Bundle(extras); }

    public Intent putExtras(Bundle more) { return after(() -> extras.putAll(more)); }

    public boolean hasExtra(String name) { return extras.containsKey(name); }

    public Intent putExtra(String name, String value) { return after(() -> extras.putString(name, value)); }

    public Intent putExtra(String name, int value) { return after(() -> extras.putInt(name, value)); }

    public Intent putExtra(String name, long value) { return after(() -> extras.putLong(name, value)); }

    public Intent putExtra(String name, boolean value) { return after(() -> extras.putBoolean(name, value)); }

    public Intent putExtra(String name, byte[] value) { return after(() -> extras.putByteArray(name, value)); }

    public String getStringExtra(String name) { return extras.getString(name); }

    public int getIntExtra(String name, int otherwise) { return extras.getInt(name, otherwise); }

    public long getLongExtra(String name, long otherwise) { return extras.getLong(name, otherwise); }

    public boolean getBooleanExtra(String name, boolean otherwise) { return extras.getBoolean(name, otherwise); }

    public byte[] getByteArrayExtra(String name) { return extras.getByteArray(name); }

    @Override
    public int describeContents() { return 0; }
}
