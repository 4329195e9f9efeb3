package android.os;

/** There is no Parcel, as there is no other process to send one to. Classes that could write one load all the same. */
public interface Parcelable {
    int describeContents();

    interface Creator<T> {
        T[] newArray(int size);
    }

    interface ClassLoaderCreator<T> extends Creator<T> {}
}
