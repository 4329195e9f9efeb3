package android.os;

/** One of a device's users. Each has a range of uids, in which every app has the same place. */
public final class UserHandle implements Parcelable {
    private static final int UIDS_PER_USER = 100_000;

    private final int id;

    public UserHandle(int id) { this.id = id; }

    public static UserHandle of(int id) { return new UserHandle(id); }

    public static UserHandle getUserHandleForUid(int uid) { return of(getUserId(uid)); }

    public static int getUserId(int uid) { return uid / UIDS_PER_USER; }

    public static int getAppId(int uid) { return uid % UIDS_PER_USER; }

    public static int getUid(int userId, int appId) { return userId * UIDS_PER_USER + getAppId(appId); }

    public static int myUserId() { return getUserId(Process.myUid()); }

    public int getIdentifier() { return id; }

    @Override
    public int describeContents() { return 0; }

    @Override
    public boolean equals(Object other) { return other instanceof UserHandle user && user.id == id; }

    @Override
    public int hashCode() { return id; }

    @Override
    public String toString() { return "UserHandle{" + id + "}"; }
}
