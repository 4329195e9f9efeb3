package android.content.pm;

import android.os.Bundle;

public class PackageItemInfo {
    public String name, packageName;
    public Bundle metaData;
}
